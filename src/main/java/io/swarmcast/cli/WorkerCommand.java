package io.swarmcast.cli;

import io.swarmcast.cluster.Endpoint;
import io.swarmcast.cluster.WorkerNode;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Version;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "worker",
    description = "Trains for a service that was started with --cluster.",
    footer = {
      "",
      "Examples:",
      "  swarmcast worker --join 127.0.0.1:2551",
      "  swarmcast worker --join forecasts:2551 --bind trainer1:2552 --config tls.conf"
    })
final class WorkerCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Option(
      names = "--join",
      required = true,
      paramLabel = "HOST:PORT",
      description = "The service's --cluster, written the same way.")
  String join = "";

  @Option(
      names = "--bind",
      paramLabel = "HOST:PORT",
      description =
          "Where other nodes reach this one. Default: a free port on the address that faces the service.")
  @Nullable String bind;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Training threads. Default: one for each core.")
  @Nullable String threads;

  @Mixin SettingFlags flags;

  WorkerCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Settings settings = flags.settings();
    Daemon.logAs(settings);
    WorkerNode node =
        new WorkerNode(
            Endpoint.parse(join, "--join"),
            bind == null ? null : Endpoint.parse(bind, "--bind"),
            settings,
            terminal.environment(),
            Version.current());
    Throwable failure = Daemon.runUntil(node.failure(), node::close);
    if (failure instanceof RefusedException refusal) {
      throw refusal;
    }
    terminal.say(List.of("swarmcast: " + FailureMessages.of(failure) + "."));
    return ExitStatus.NO_RESULT;
  }
}
