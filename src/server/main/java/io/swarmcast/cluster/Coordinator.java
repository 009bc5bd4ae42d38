package io.swarmcast.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.receptionist.Receptionist;
import com.typesafe.config.Config;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Version;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.engine.ActorSystems;
import io.swarmcast.engine.EngineOptions;
import io.swarmcast.engine.WorkerPool;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The service's node. It finds the workers that join, and lends them to the pool. */
public final class Coordinator implements AutoCloseable {
  static final String ROLE = "coordinator";

  private final RejoinLoop<Receptionist.Listing> systems;

  public Coordinator(
      Endpoint address,
      Settings settings,
      Map<String, String> environment,
      Consumer<WorkerPool.Command> pool,
      Traffic traffic,
      Consumer<Throwable> fatal) {
    if (address.port() == 0) {
      throw new RefusedException(
          "--cluster " + address + ": workers need a port to join. Give one, such as 2551.");
    }
    Config config =
        new ClusterConfig(settings, environment, ROLE, address, List.of(address))
            .at(address, EngineOptions.from(settings, 0));
    WorkerLink.Setup setup =
        new WorkerLink.Setup(
            Version.current(),
            settings.get(MachineSettings.CLUSTER_CACHE_MEGABYTES) * 1_000_000L,
            pool,
            traffic);
    systems =
        new RejoinLoop<>(
            () -> ActorSystems.start(ClusterConfig.SYSTEM, linking(setup), config, fatal));
    systems.begin("--cluster " + address);
  }

  /** A link ends with its worker. If a link fails, its worker leaves and comes back as another. */
  private static Behavior<Receptionist.Listing> linking(WorkerLink.Setup setup) {
    return Behaviors.setup(
        context -> {
          context
              .getSystem()
              .receptionist()
              .tell(Receptionist.subscribe(WorkerGuardian.KEY, context.getSelf()));
          Set<ActorRef<WorkerGuardian.Command>> linked = new HashSet<>();
          return Behaviors.receiveMessage(
              listing -> {
                Set<ActorRef<WorkerGuardian.Command>> workers =
                    listing.getAllServiceInstances(WorkerGuardian.KEY);
                linked.retainAll(workers);
                for (ActorRef<WorkerGuardian.Command> worker : workers) {
                  if (linked.add(worker)) {
                    context.spawnAnonymous(WorkerLink.create(setup, worker));
                  }
                }
                return Behaviors.same();
              });
        });
  }

  @Override
  public void close() {
    systems.close(running -> running.system().terminate());
  }
}
