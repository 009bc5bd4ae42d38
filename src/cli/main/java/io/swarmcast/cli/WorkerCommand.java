package io.swarmcast.cli;

import io.swarmcast.cluster.Endpoint;
import io.swarmcast.cluster.WorkerNode;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Version;
import io.swarmcast.engine.EngineOptions;
import io.swarmcast.engine.Machine;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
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
      paramLabel = "HOST:PORT[,...]",
      description = "The --cluster of each service, written the same way.")
  String join = "";

  @Option(
      names = "--bind",
      paramLabel = "HOST:PORT",
      description =
          "Where other nodes reach this one; each further service takes the next port. Default: a free port on the address that faces the service.")
  @Nullable String bind;

  @Mixin SettingFlags flags;

  WorkerCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Settings settings = flags.settings();
    Daemon.logAs(settings);
    List<Endpoint> services =
        Stream.of(join.split(",", -1))
            .map(address -> Endpoint.parse(address.strip(), "--join"))
            .distinct()
            .toList();
    Endpoint own = bind == null ? null : Endpoint.parse(bind, "--bind");
    Machine machine = new Machine(EngineOptions.from(settings));
    CompletableFuture<Throwable> first = new CompletableFuture<>();
    List<WorkerNode> nodes = new ArrayList<>();
    // Each service has a cluster of its own, so that the loss of one is nothing to the others.
    for (Endpoint service : services) {
      Endpoint at =
          own == null || own.port() == 0
              ? own
              : new Endpoint(own.host(), own.port() + nodes.size());
      WorkerNode node =
          new WorkerNode(service, at, settings, terminal.environment(), Version.current(), machine);
      var unused = node.failure().thenAccept(first::complete);
      nodes.add(node);
    }
    Throwable failure =
        Daemon.runUntil(first, () -> nodes.parallelStream().forEach(WorkerNode::close));
    if (failure instanceof RefusedException refusal) {
      throw refusal;
    }
    terminal.say(List.of("swarmcast: " + FailureMessages.of(failure) + "."));
    return ExitStatus.NO_RESULT;
  }
}
