package io.swarmcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Map;
import java.util.stream.Stream;

/** One call of the command, in this JVM. */
public record Cli(int status, String out, String err) {
  public static Cli run(Object... arguments) {
    return withInput("", false, arguments);
  }

  public static Cli withInput(String input, boolean interactive, Object... arguments) {
    return call(input, interactive, Map.of(), arguments);
  }

  public static Cli in(Map<String, String> environment, Object... arguments) {
    return call("", false, environment, arguments);
  }

  /** What it printed. */
  public String succeeded() {
    assertThat(status).as(err).isZero();
    return out;
  }

  public void failedWith(int expected, String... words) {
    assertThat(status).as(err).isEqualTo(expected);
    assertThat(err).contains(words).doesNotContain("internal failure");
    assertThat(out).isEmpty();
  }

  private static Cli call(
      String input, boolean interactive, Map<String, String> environment, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            out,
            new PrintStream(err, true, UTF_8),
            interactive,
            environment);
    int status =
        Main.run(terminal, Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Cli(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}
