package io.swarmcast.job;

import io.swarmcast.task.Workflow;

/** A job whose result is of type {@code R}. It was checked when it was built. */
public sealed interface Request<R> permits ForecastRequest, PredictRequest, EvaluateRequest {
  /** The job as stages for the engine. Applications have no need of it. */
  Workflow<R> workflow();
}
