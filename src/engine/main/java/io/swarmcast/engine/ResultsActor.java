package io.swarmcast.engine;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.swarmcast.core.Scratch;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Workflow;
import io.swarmcast.wire.Spool;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Gathers the outcomes of one stage, and works out from them what follows: a stage or the result.
 */
final class ResultsActor {
  /** The outcome of the plan at an index. A second one for the same index is ignored. */
  record Gather<T>(int index, Outcome<T> outcome) {}

  private ResultsActor() {}

  static <T, R> Behavior<Gather<T>> create(
      Workflow.Stage<T, R> stage, Optional<Scratch> scratch, Consumer<Workflow<R>> next) {
    return Behaviors.setup(
        context -> {
          List<Outcome<T>> outcomes =
              scratch.isPresent() && stage.bulky()
                  ? new Spool<>(stage.size(), scratch.get().newFile())
                  : new ArrayList<>(Collections.nCopies(stage.size(), new Outcome.OutOfTime<>()));
          BitSet gathered = new BitSet();
          Supplier<Behavior<Gather<T>>> closeIfComplete =
              () -> {
                if (gathered.nextClearBit(0) < stage.size()) {
                  return Behaviors.same();
                }
                next.accept(stage.next().apply(Collections.unmodifiableList(outcomes)));
                return Behaviors.stopped();
              };
          return stage.size() == 0
              ? closeIfComplete.get()
              : Behaviors.receiveMessage(
                  gather -> {
                    if (!gathered.get(gather.index())) {
                      gathered.set(gather.index());
                      if (outcomes instanceof Spool<Outcome<T>> spool) {
                        spool.put(gather.index(), gather.outcome());
                      } else {
                        outcomes.set(gather.index(), gather.outcome());
                      }
                    }
                    return closeIfComplete.get();
                  });
        });
  }
}
