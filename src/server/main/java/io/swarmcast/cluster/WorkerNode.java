package io.swarmcast.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.ClusterEvent;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Subscribe;
import com.typesafe.config.Config;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.engine.ActorSystems;
import io.swarmcast.engine.EngineOptions;
import io.swarmcast.engine.Machine;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A training node. It joins the service whenever that can be reached, until it is closed or
 * refused.
 */
public final class WorkerNode implements AutoCloseable {
  private sealed interface Command {}

  private record Removed(ClusterEvent.MemberRemoved event) implements Command {}

  private record Retire() implements Command {}

  private static final Logger LOG = LoggerFactory.getLogger(WorkerNode.class);

  private final RejoinLoop<Command> systems;
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
  private volatile boolean closing;

  /** Without {@code bind}, it takes a free port on the address that faces the coordinator. */
  public WorkerNode(
      Endpoint coordinator,
      @Nullable Endpoint bind,
      Settings settings,
      Map<String, String> environment,
      String version,
      Machine machine) {
    this(
        coordinator, bind, settings, environment, version, machine.options(), Trainers.of(machine));
  }

  WorkerNode(
      Endpoint coordinator,
      @Nullable Endpoint bind,
      Settings settings,
      Map<String, String> environment,
      String version,
      EngineOptions options,
      Trainers trainers) {
    List<Endpoint> addresses = bind == null ? List.of(coordinator) : List.of(coordinator, bind);
    ClusterConfig config =
        new ClusterConfig(settings, environment, "worker", coordinator, addresses);
    if (coordinator.equals(bind)) {
      throw new RefusedException(
          "--bind " + bind + ": this is the service's address. Give the worker another port.");
    }
    WorkerGuardian.Setup setup =
        new WorkerGuardian.Setup(
            trainers, version, failure::complete, () -> closing && !failure.isDone());
    Behavior<Command> guardian = guardian(WorkerGuardian.create(setup));
    systems =
        new RejoinLoop<>(
            () -> {
              Config own = config.at(bind == null ? coordinator.facing() : bind, options);
              ActorSystems.Running<Command> system =
                  ActorSystems.start(ClusterConfig.SYSTEM, guardian, own, failure::complete);
              LOG.info(
                  "Waiting for the service at {}. If this lasts, check that it runs with --cluster set to this address, which is not its HTTP one",
                  coordinator);
              return system;
            });
    systems.begin("--bind " + bind);
  }

  /** Ends its actor system once that has no coordinator to work for. */
  private static Behavior<Command> guardian(Behavior<WorkerGuardian.Command> training) {
    return Behaviors.setup(
        context -> {
          ActorRef<WorkerGuardian.Command> trainer = context.spawn(training, "trainer");
          context.watch(trainer);
          Cluster.get(context.getSystem())
              .subscriptions()
              .tell(
                  Subscribe.create(
                      context.messageAdapter(ClusterEvent.MemberRemoved.class, Removed::new),
                      ClusterEvent.MemberRemoved.class));
          return Behaviors.receive(Command.class)
              .onMessage(
                  Removed.class,
                  removed -> {
                    if (removed.event.member().hasRole(Coordinator.ROLE)) {
                      context.stop(trainer);
                    }
                    return Behaviors.same();
                  })
              .onMessage(
                  Retire.class,
                  retire -> {
                    // If the guardian stopped, the system would end before it had left the cluster.
                    context.unwatch(trainer);
                    context.stop(trainer);
                    context.getSystem().terminate();
                    return Behaviors.same();
                  })
              .onSignal(Terminated.class, ended -> Behaviors.stopped())
              .build();
        });
  }

  /** Completes with a refusal if the service has another version, or with a fatal error. */
  public CompletableFuture<Throwable> failure() {
    return failure;
  }

  /** Hands its tasks back, and leaves. */
  @Override
  public void close() {
    closing = true;
    systems.close(running -> running.guardian().tell(new Retire()));
  }
}
