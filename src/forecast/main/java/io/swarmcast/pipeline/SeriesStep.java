package io.swarmcast.pipeline;

import io.swarmcast.stats.Indices;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.WorkUnit;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A step that works on each series alone, so that it can run wherever the series is.
 *
 * @param <T> what the work on one series gives
 */
non-sealed interface SeriesStep<T> extends Step {
  Stage stage();

  boolean concerns(SeriesRun series);

  WorkUnit<T> unit(SeriesRun series);

  /**
   * A large job's outcomes lie on the disk, so keep the supplier, and ask it as seldom as you can.
   */
  SeriesRun keep(SeriesRun series, Supplier<Outcome<T>> outcome);

  /** What the job's owner may have of this series before the job ends. */
  default Optional<?> early(SeriesRun series, T value) {
    return Optional.empty();
  }

  @Override
  default Workflow<List<SeriesRun>> run(List<SeriesRun> all) {
    int[] asked = Indices.where(all.size(), i -> concerns(all.get(i)));
    List<WorkUnit<T>> units = IntStream.of(asked).mapToObj(i -> unit(all.get(i))).toList();
    Workflow.Early<T> early = (unit, value) -> early(all.get(asked[unit]), value);
    return Workflow.stage(stage().name(), stage().progress(), stage().timeLimit(), units, early)
        .map(
            outcomes -> {
              List<SeriesRun> next = new ArrayList<>(all);
              IntStream.range(0, asked.length)
                  .forEach(u -> next.set(asked[u], keep(all.get(asked[u]), () -> outcomes.get(u))));
              return next;
            });
  }
}
