package io.swarmcast.method;

import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.Fallback;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.model.Forecaster;
import io.swarmcast.model.SeasonalNaive;
import java.util.List;

/** A forecaster, and what was chosen for it. */
public record Fitted(Forecaster forecaster, FitSummary summary) {
  public static Fitted of(Forecaster forecaster, Fact fact) {
    return new Fitted(forecaster, FitSummary.of(List.of(fact)));
  }

  public static Fitted constant() {
    return of(new SeasonalNaive(1), Fact.Flag.NAIVE).fallingBack(Fallback.Reason.CONSTANT);
  }

  public Fitted fallingBack(Fallback reason) {
    return new Fitted(forecaster, summary.fallingBack(reason));
  }
}
