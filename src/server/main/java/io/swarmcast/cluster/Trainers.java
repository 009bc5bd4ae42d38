package io.swarmcast.cluster;

import akka.actor.typed.Behavior;
import io.swarmcast.engine.Machine;
import io.swarmcast.engine.PoolStats;
import io.swarmcast.engine.WorkerPool;
import java.util.function.Supplier;

/**
 * What a worker lends to a service: so many threads, behind a pool that is made anew for each
 * session.
 */
record Trainers(int threads, Supplier<Behavior<WorkerPool.Command>> pool) {
  static Trainers of(Machine machine) {
    return new Trainers(
        machine.options().threads(), () -> WorkerPool.create(machine, new PoolStats()));
  }
}
