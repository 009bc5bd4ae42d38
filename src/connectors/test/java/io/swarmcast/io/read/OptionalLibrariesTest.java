package io.swarmcast.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Subprocess;
import io.swarmcast.core.RefusedException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads in a second JVM, as a program does that has or has not added the Parquet libraries. */
class OptionalLibrariesTest {
  private static final String CSV = "y 1: 5 6 > 3";

  public static void main(String[] arguments) throws IOException {
    System.out.println(Readings.describe(Readings.read("y~5~6")));
    try {
      System.out.println(
          Readings.describe(Readings.read(Files.readAllBytes(Path.of(arguments[0])))));
    } catch (RefusedException refusal) {
      System.out.println(refusal.getMessage());
    }
  }

  private static List<String> linesWithout(String jars) throws Exception {
    String classPath =
        Stream.of(Subprocess.CLASS_PATH.split(File.pathSeparator, -1))
            .filter(entry -> !new File(entry).getName().matches(jars))
            .collect(Collectors.joining(File.pathSeparator));
    String file = ParquetReadingTest.FOLDER.resolve("days-brotli.parquet").toString();
    Subprocess run =
        Subprocess.run(
            new ProcessBuilder(
                Subprocess.JAVA, "-cp", classPath, OptionalLibrariesTest.class.getName(), file));
    assertThat(run.status()).as(run.err()).isZero();
    return run.out().lines().toList();
  }

  @Test
  void withTheLibrariesParquetIsRead() throws Exception {
    assertThat(linesWithout("logback.*"))
        .containsExactly(CSV, "007 2024-03-29: 1.5 _ 3.25 -4 5 6.75 > 2024-04-04");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(parquet|aircompressor|dec)-.*", "aircompressor-.*", "dec-.*"})
  void withoutOneItIsRefusedAndTextIsStillRead(String jars) throws Exception {
    assertThat(linesWithout(jars))
        .containsExactly(
            CSV,
            "f: Parquet needs org.apache.parquet:parquet-column, io.airlift:aircompressor and org.brotli:dec on the class path. Add them, or use CSV.");
  }
}
