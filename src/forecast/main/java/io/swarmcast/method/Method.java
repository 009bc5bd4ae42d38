package io.swarmcast.method;

import io.swarmcast.interval.Prediction;
import io.swarmcast.series.History;
import io.swarmcast.task.Plan;
import java.util.List;

/** A forecasting method: it turns a history into a plan of work that ends in a fitted model. */
public interface Method {
  Plan<Fitted> fit(History history, FitContext context);

  /** False if it would fall back to another method. */
  default boolean suits(History history, FitContext context) {
    return true;
  }

  /** The fits across series that must be made before this method runs. */
  default List<GroupTrainer> groupTrainers() {
    return List.of();
  }

  /** False if it forecasts from the values alone. */
  default boolean usesCovariates() {
    return false;
  }

  /** The scales on which its errors are calibrated. The papers' methods keep the plainer ones. */
  default Prediction.Scaling scaling() {
    return treatsHistories() ? Prediction.Scaling.MIXED : Prediction.Scaling.SIGNED;
  }

  /** True if launches, shocks and the like are treated before it by default. */
  default boolean treatsHistories() {
    return false;
  }
}
