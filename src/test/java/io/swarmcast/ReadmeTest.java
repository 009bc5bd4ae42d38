package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {
  @Test
  @Timeout(120)
  void theJavaExampleCompilesAndRuns(@TempDir Path folder) throws Exception {
    Matcher example =
        Pattern.compile("(?s)```java\n(.*?)```").matcher(Files.readString(Path.of("README.md")));
    assertThat(example.find()).isTrue();
    Path source = Files.writeString(folder.resolve("Example.java"), example.group(1));
    Subprocess run =
        Subprocess.run(
            new ProcessBuilder(Subprocess.JAVA, "-cp", Subprocess.CLASS_PATH, source.toString()));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).containsPattern("(?m)^\\[[\\d.]+(, [\\d.]+){3}]$");
  }
}
