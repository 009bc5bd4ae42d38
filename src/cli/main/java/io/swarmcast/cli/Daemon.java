package io.swarmcast.cli;

import io.swarmcast.core.DaemonThreads;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MachineSettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import org.slf4j.LoggerFactory;

/** What the commands that run until they are stopped have in common. */
final class Daemon {
  static final String LOG_CONFIGURATION = "logback.configurationFile";
  static final String QUIET_LOG = "io/swarmcast/cli/logback.xml";

  private static final long MAX_STOP_MILLIS = 20_000;

  private Daemon() {}

  /** Must come before anything logs. */
  static void logAs(Settings settings) {
    String name = settings.get(MachineSettings.LOG_FORMAT);
    if (QUIET_LOG.equals(System.getProperty(LOG_CONFIGURATION))) {
      System.setProperty("swarmcast.log.format", name);
      System.setProperty(LOG_CONFIGURATION, "io/swarmcast/cli/logback-daemon.xml");
    }
  }

  /**
   * Waits for {@code failure}, which a fatal error in any thread completes too. On SIGTERM or
   * Ctrl-C, it stops and ends the process with status 0.
   */
  static Throwable runUntil(CompletableFuture<Throwable> failure, Runnable stop) {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, uncaught) -> {
          if (uncaught instanceof VirtualMachineError) {
            failure.complete(uncaught);
          } else {
            LoggerFactory.getLogger(Daemon.class)
                .error("A failure in {}", thread.getName(), uncaught);
          }
        });
    Thread hook =
        new Thread(
            () -> {
              stopInTime(stop);
              LoggerFactory.getLogger(Daemon.class).info("Stopped");
              // The JVM would report the signal, which service managers take for a failure.
              Runtime.getRuntime().halt(ExitStatus.DONE);
            },
            "swarmcast-stopping");
    Runtime.getRuntime().addShutdownHook(hook);
    Throwable reason = failure.join();
    Runtime.getRuntime().removeShutdownHook(hook);
    stopInTime(stop);
    return reason;
  }

  static void exitAtTheEndOf(InputStream in) {
    DaemonThreads.named("input")
        .newThread(
            () -> {
              try {
                in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException closed) {
                // That is an end too.
              }
              Runtime.getRuntime().exit(ExitStatus.DONE);
            })
        .start();
  }

  /** After a fatal error, a part may never stop. All that was accepted is on disk in any case. */
  private static void stopInTime(Runnable stop) {
    Thread stopping = DaemonThreads.named("closing").newThread(stop);
    stopping.start();
    try {
      stopping.join(MAX_STOP_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
