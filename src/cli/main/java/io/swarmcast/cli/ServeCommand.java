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
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen. Default: 127.0.0.1; any but loopback needs SWARMCAST_TOKEN.")
  @Nullable String host;

  @Option(names = "--port", paramLabel = "N", description = "Default: 8080.")
  @Nullable String port;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "Where jobs and results are kept. Default: swarmcast-data.")
  @Nullable String dataDir;

  @Option(
      names = "--database",
      paramLabel = "URL",
      description =
          "Keeps them in PostgreSQL instead, shared with every service there: jdbc:postgresql://HOST/NAME?user=USER. The password comes from SWARMCAST_DATABASE_PASSWORD.")
  @Nullable String database;

  @Option(
      names = "--cluster",
      paramLabel = "HOST:PORT",
      description = "Accepts workers at this address.")
  @Nullable String cluster;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Training threads here; 0 leaves training to workers. Default: one for each core.")
  @Nullable String threads;

  @Mixin SettingFlags flags;

  ServeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (dataDir != null && database != null) {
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
    Throwable fatal = Daemon.runUntil(service.broken(), service::close);
    terminal.say(
        List.of(
            "swarmcast: " + FailureMessages.of(fatal) + ". The jobs resume at the next start."));
    return ExitStatus.NO_RESULT;
  }
}
