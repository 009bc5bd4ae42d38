package io.swarmcast.pipeline;

import io.swarmcast.stats.Indices;
import io.swarmcast.task.Move;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.WorkUnit;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A step that works on each series alone, with a unit on the node where the series is.
 *
 * @param <T> what the work on one series gives
 */
interface SeriesStep<T> extends Move<SeriesRun, SeriesRun> {
  /** True if it is left out once the job's time is up. */
  boolean timed();

  boolean concerns(SeriesRun series);

  WorkUnit<T> unit(SeriesRun series);

  SeriesRun keep(SeriesRun series, Outcome<T> outcome);

  @Override
  default boolean isWorthKeeping() {
    return true;
  }

  @Override
  default Workflow<List<SeriesRun>> apply(List<SeriesRun> all, boolean late) {
    int[] asked = Indices.where(all.size(), i -> all.get(i).takesPart() && concerns(all.get(i)));
    Workflow<List<Outcome<T>>> work =
        late && timed()
            ? Workflow.done(Collections.nCopies(asked.length, new Outcome.OutOfTime<>()))
            : Workflow.ofUnits(IntStream.of(asked).mapToObj(i -> unit(all.get(i))).toList());
    return work.map(
        outcomes -> {
          List<SeriesRun> next = new ArrayList<>(all);
          IntStream.range(0, asked.length)
              .forEach(u -> next.set(asked[u], keep(all.get(asked[u]), outcomes.get(u))));
          // The pooled models have served, and a partition that rests must not hold on to them.
          next.replaceAll(one -> one.with(one.input().withPooled(List.of())));
          return next;
        });
  }
}
