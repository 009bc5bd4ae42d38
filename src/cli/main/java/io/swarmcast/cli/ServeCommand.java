package io.swarmcast.cli;

import io.swarmcast.cluster.Endpoint;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.service.Service;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "serve",
    description = "Runs the service: HTTP, a dashboard and, if they are set, Kafka and a cluster.",
    footer = {
      "",
      "Examples:",
      "  swarmcast serve",
      "  SWARMCAST_TOKEN=... swarmcast serve --host 0.0.0.0 --data-dir /var/lib/swarmcast",
      "  swarmcast serve --cluster 127.0.0.1:2551 --set kafka.brokers=127.0.0.1:9092"
    })
final class ServeCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Option(
      names = "--cluster",
      paramLabel = "HOST:PORT",
      description = "Accepts workers at this address.")
  @Nullable String cluster;

  @Option(
      names = "--stop-with-input",
      description =
          "Stops when standard input ends, so that it never outlives a program that started it.")
  boolean stopWithInput;

  @Mixin SettingFlags flags;

  ServeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (flags.has("--data-dir") && flags.has("--database")) {
      throw new RefusedException(
          "--data-dir and --database both say where jobs are kept. Give one; migrate copies a folder into a database.");
    }
    Settings settings = flags.settings();
    Daemon.logAs(settings);
    Service service =
        Service.start(
            settings,
            cluster == null ? null : Endpoint.parse(cluster, "--cluster"),
            terminal.environment());
    if (stopWithInput) {
      Daemon.exitAtTheEndOf(terminal.in());
    }
    Throwable fatal = Daemon.runUntil(service.broken(), service::close);
    terminal.say(
        List.of(
            "swarmcast: " + FailureMessages.of(fatal) + ". The jobs resume at the next start."));
    return ExitStatus.NO_RESULT;
  }
}
