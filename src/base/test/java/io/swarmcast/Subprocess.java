package io.swarmcast;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A finished process. */
public record Subprocess(int status, String out, String err) {
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  public static final String CLASS_PATH = System.getProperty("java.class.path");

  public static Subprocess run(ProcessBuilder builder) throws IOException, InterruptedException {
    Path out = Files.createTempFile("swarmcast-test", ".out");
    Process process = builder.redirectOutput(out.toFile()).start();
    try {
      process.getOutputStream().close();
      String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
      return new Subprocess(process.waitFor(), Files.readString(out), err);
    } finally {
      process.destroyForcibly();
      Files.delete(out);
    }
  }

  /** The command in a second JVM, with the given JVM options. */
  public static ProcessBuilder swarmcast(List<String> options, String... arguments) {
    return new ProcessBuilder(
        Stream.of(
                List.of(JAVA),
                options,
                List.of("-cp", CLASS_PATH, "io.swarmcast.cli.Main"),
                List.of(arguments))
            .flatMap(List::stream)
            .toList());
  }
}
