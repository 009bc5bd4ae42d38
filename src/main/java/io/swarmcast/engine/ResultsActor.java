package io.swarmcast.engine;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Workflow;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Gathers the outcomes of one stage, and works out from them what follows: a stage or the result.
 */
final class ResultsActor {
  /** The outcome of the plan at an index. A second one for the same index is ignored. */
  record Gather<T>(int index, Outcome<T> outcome) {}

  private ResultsActor() {}

  static <T, R> Behavior<Gather<T>> create(Workflow.Stage<T, R> stage, Consumer<Workflow<R>> next) {
    return Behaviors.setup(
        context -> {
          Map<Integer, Outcome<T>> outcomes = new TreeMap<>();
          Supplier<Behavior<Gather<T>>> closeIfComplete =
              () -> {
                if (outcomes.size() < stage.size()) {
                  return Behaviors.same();
                }
                next.accept(stage.next().apply(List.copyOf(outcomes.values())));
                return Behaviors.stopped();
              };
          return stage.size() == 0
              ? closeIfComplete.get()
              : Behaviors.receiveMessage(
                  gather -> {
                    outcomes.putIfAbsent(gather.index(), gather.outcome());
                    return closeIfComplete.get();
                  });
        });
  }
}
