package io.swarmcast;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The command in a second JVM that runs until it is stopped. It has no SIMD, unlike the tests' own
 * JVM.
 */
public final class Background implements AutoCloseable {
  private static final List<String> QUICK_START =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  private final Process process;
  private final Path log;

  public Background(ProcessBuilder builder) throws IOException {
    log = Files.createTempFile("swarmcast-test", ".log");
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  public static ProcessBuilder command(Object... arguments) {
    ProcessBuilder builder =
        Subprocess.swarmcast(
            QUICK_START, Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    builder.command(new ArrayList<>(builder.command()));
    builder.environment().keySet().removeIf(name -> name.startsWith("SWARMCAST_"));
    return builder;
  }

  /** With one more option for its JVM. */
  public static Background with(String option, Object... arguments) throws IOException {
    ProcessBuilder builder = command(arguments);
    builder.command().add(1, option);
    return new Background(builder);
  }

  /** Waits for it to end by itself. */
  public int exitStatus() {
    Await.until(() -> !process.isAlive());
    return process.exitValue();
  }

  public static Background start(Object... arguments) throws IOException {
    return new Background(command(arguments));
  }

  public String log() throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }

  /** Waits for a line of the log, and gives the pattern's last group. */
  public String await(String pattern) {
    AtomicReference<String> found = new AtomicReference<>();
    Await.until(
        () -> {
          boolean alive = process.isAlive();
          Matcher line = Pattern.compile(pattern).matcher(log());
          found.set(line.find() ? line.group(line.groupCount()) : null);
          assertThat(found.get() != null || alive).as(log()).isTrue();
          return found.get() != null;
        });
    return found.get();
  }

  public String address() {
    return await("Listening on (http[^,]+)").replace("\\", "");
  }

  public long pid() {
    return process.pid();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** Sends SIGTERM, and gives the exit status. */
  public int terminate() {
    process.destroy();
    return process.onExit().join().exitValue();
  }

  public void signal(String name) throws IOException, InterruptedException {
    assertThat(
            Subprocess.run(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()))
                .status())
        .isZero();
  }

  @Override
  public void close() throws IOException {
    kill();
    Files.deleteIfExists(log);
  }
}
