package io.swarmcast.cluster;

import io.swarmcast.engine.SearchView;
import io.swarmcast.plugin.PluginName;
import io.swarmcast.task.Cost;
import io.swarmcast.wire.Wire;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What nodes say to each other. Actors are named by their paths. */
sealed interface Message {
  /**
   * Every version must be able to read this record and {@link Decline}, so their fields never
   * change.
   */
  record Offer(String version, String link, String reportsTo)
      implements Message, WorkerGuardian.Command, Wire.Frozen {}

  record Decline(String version) implements Message, WorkerLink.Command, Wire.Frozen {}

  record Accept(int threads, String ordersTo, List<PluginName> plugins)
      implements Message, WorkerLink.Command {}

  /** To a worker that is refused, since it does not have all the service's plug-ins. */
  record Lacking(PluginName plugin) implements Message, WorkerGuardian.Command {}

  /**
   * From a worker that stops. Akka would tell of that only once the node has been removed. {@code
   * orderly} is true if it was told to.
   */
  record Goodbye(boolean orderly) implements Message, WorkerLink.Command {}

  /** Says nothing; see {@link Channel#send}. */
  record Probe() implements Message, WorkerLink.Command, WorkerGuardian.Command {}

  /** To a worker, which carries them out in order. */
  record Orders(List<String> newTypes, List<Order> orders) implements Message {}

  /** From a worker. */
  record Reports(List<String> newTypes, List<Report> reports, List<SearchProgress> progress)
      implements Message {}

  sealed interface Order {}

  /** Holds a part that tasks will refer to. */
  record Keep(long part, byte[] value) implements Order {}

  record Forget(long part) implements Order {}

  record Run(long number, long job, byte[] task) implements Order {}

  record Drop(long job, boolean ended) implements Order {}

  /** A task's result or, without one, the reason why it was given up. */
  record Report(long number, byte @Nullable [] result, Cost cost, String failure) {}

  /** How the search in a unit stands, for the dashboard. */
  record SearchProgress(long number, SearchView view) {}
}
