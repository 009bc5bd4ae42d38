package io.swarmcast.job;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.task.DirectRunner;
import io.swarmcast.task.Workflow;

/** A job whose result is of type {@code R}. It was checked when it was built. */
@PublicApi
public sealed interface Request<R>
    permits ForecastRequest,
        PredictRequest,
        EvaluateRequest,
        TrackRequest,
        AnomalyRequest,
        TuneRequest,
        OptimiseRequest {
  /**
   * Carries the job out on this thread, without an engine or Akka. The result is the same, to the
   * bit, as an engine's.
   *
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  default R run() {
    return DirectRunner.run(workflow());
  }

  /** The job as stages for the engine. Applications have no need of it. */
  @Internal
  Workflow<R> workflow();
}
