package io.swarmcast.pipeline;

import io.swarmcast.task.Outcome;
import io.swarmcast.task.WorkUnit;
import io.swarmcast.task.Workflow;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a step's units show in the job: see {@link Workflow.Stage}, which these values go into. */
record Stage(String name, double progress, @Nullable Duration timeLimit) {
  <T> Workflow<List<Outcome<T>>> run(List<? extends WorkUnit<T>> units) {
    return Workflow.stage(name, progress, timeLimit, units);
  }
}
