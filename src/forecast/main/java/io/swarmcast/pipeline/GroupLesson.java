package io.swarmcast.pipeline;

import io.swarmcast.task.Move;
import io.swarmcast.task.Workflow;
import java.util.List;

/** What a group step has learned, as the move that hands it to each series. */
interface GroupLesson extends Move<SeriesRun, SeriesRun> {
  SeriesRun receive(SeriesRun series);

  @Override
  default Workflow<List<SeriesRun>> apply(List<SeriesRun> all, boolean late) {
    return Workflow.done(all.stream().map(one -> one.takesPart() ? receive(one) : one).toList());
  }
}
