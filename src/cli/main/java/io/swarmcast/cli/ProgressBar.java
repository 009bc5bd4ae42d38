package io.swarmcast.cli;

import io.swarmcast.core.Text;
import io.swarmcast.job.Progress;
import java.io.PrintStream;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** A bar with the time left, for a terminal. A pipe gets nothing. */
final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 24;
  private static final String CLEAR_LINE = "\r\u001b[K";

  private final PrintStream err;
  private final boolean shown;
  private final long start = System.nanoTime();
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private boolean closed;

  ProgressBar(Terminal terminal, boolean quiet) {
    err = terminal.err();
    shown = terminal.interactive() && !quiet;
  }

  void follow(Supplier<Progress> progress) {
    if (shown) {
      var unused =
          timer.scheduleAtFixedRate(() -> draw(progress.get()), 200, 200, TimeUnit.MILLISECONDS);
    }
  }

  private synchronized void draw(Progress progress) {
    if (!closed) {
      err.print(CLEAR_LINE + line(progress, Duration.ofNanos(System.nanoTime() - start)));
      err.flush();
    }
  }

  static String line(Progress progress, Duration elapsed) {
    int filled = (int) (progress.fraction() * WIDTH);
    double left = elapsed.toMillis() / 1e3 * (1 - progress.fraction()) / progress.fraction();
    String time =
        progress.fraction() > 0
            ? clock((long) Math.ceil(left)) + " left"
            : clock(elapsed.toSeconds()) + " so far";
    return Text.format(
        "[%s%s] %3d%%  %s %,d/%,d  %s",
        "#".repeat(filled),
        "-".repeat(WIDTH - filled),
        (int) (100 * progress.fraction()),
        progress.stage(),
        progress.done(),
        progress.total(),
        time);
  }

  private static String clock(long seconds) {
    return seconds < 3_600
        ? Text.format("%d:%02d", seconds / 60, seconds % 60)
        : Text.format("%d:%02d:%02d", seconds / 3_600, seconds / 60 % 60, seconds % 60);
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.shutdownNow();
    if (shown) {
      err.print(CLEAR_LINE);
    }
  }
}
