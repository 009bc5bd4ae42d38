package io.swarmcast.job;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.task.Workflow;

/** A job whose result is of type {@code R}. It was checked when it was built. */
@PublicApi
public sealed interface Request<R> permits ForecastRequest, PredictRequest, EvaluateRequest {
  /** The job as stages for the engine. Applications have no need of it. */
  @Internal
  Workflow<R> workflow();
}
