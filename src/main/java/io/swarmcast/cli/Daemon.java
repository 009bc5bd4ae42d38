package io.swarmcast.cli;

import io.swarmcast.core.Settings;
import java.util.concurrent.CompletableFuture;
import org.slf4j.LoggerFactory;

/** What the commands that run until they are stopped have in common. */
final class Daemon {
  static final String LOG_CONFIGURATION = "logback.configurationFile";
  static final String QUIET_LOG = "io/swarmcast/cli/logback.xml";

  enum LogFormat {
    TEXT,
    JSON
  }

  private Daemon() {}

  /** Must come before anything logs. */
  static void logAs(Settings settings) {
    String name =
        settings.choice("log.format", LogFormat.class) == LogFormat.JSON ? "json" : "text";
    if (QUIET_LOG.equals(System.getProperty(LOG_CONFIGURATION))) {
      System.setProperty("swarmcast.log.format", name);
      System.setProperty(LOG_CONFIGURATION, "io/swarmcast/cli/logback-daemon.xml");
    }
  }

  /**
   * Waits for {@code failure}. On SIGTERM or Ctrl-C, it stops and ends the process with status 0.
   */
  static <T> T runUntil(CompletableFuture<T> failure, Runnable stop) {
    Thread hook =
        new Thread(
            () -> {
              stop.run();
              LoggerFactory.getLogger(Daemon.class).info("Stopped");
              // The JVM would report the signal, which service managers take for a failure.
              Runtime.getRuntime().halt(ExitStatus.DONE);
            },
            "swarmcast-stopping");
    Runtime.getRuntime().addShutdownHook(hook);
    T reason = failure.join();
    Runtime.getRuntime().removeShutdownHook(hook);
    stop.run();
    return reason;
  }
}
