package io.swarmcast.pipeline;

import io.swarmcast.interval.Distribution;
import io.swarmcast.interval.Prediction;
import io.swarmcast.interval.Summing;
import io.swarmcast.method.summary.Fallback;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.series.Seasons;
import io.swarmcast.stats.Indices;
import java.util.List;
import java.util.function.BiFunction;

/**
 * What every method made of one {@link Split}.
 *
 * @param runs by repeat, then by method
 */
public record SplitResult(List<Integer> seasons, List<List<Run>> runs) {
  /** One method's fit, with what the hold-out says of it. */
  public record Run(MethodFit fit, Assessment assessment) {
    public FitSummary summary() {
      return fit.summary();
    }

    public boolean wasCutShort() {
      return summary().fallback() == Fallback.Reason.OUT_OF_TIME;
    }

    public Distribution distribution(int origin, boolean cumulative) {
      Prediction prediction = fit.predictions().get(origin);
      return new Distribution(prediction, assessment.calibration())
          .summed(cumulative ? Summing.cumulative(prediction.values().length) : null);
    }
  }

  interface Change {
    MethodFit of(int repeat, int method, MethodFit fit);
  }

  static SplitResult of(
      List<Integer> seasons, int repeats, int methods, BiFunction<Integer, Integer, Run> run) {
    return new SplitResult(
        seasons, Indices.map(repeats, r -> Indices.map(methods, m -> run.apply(r, m))));
  }

  /** The run of a job that has one method. */
  public Run first() {
    return runs.get(0).get(0);
  }

  public int season() {
    return Seasons.shortest(seasons);
  }

  /** For a job that has one method. */
  public SplitResult with(MethodFit fit) {
    return changed((repeat, method, before) -> fit);
  }

  SplitResult changed(Change change) {
    return of(
        seasons,
        runs.size(),
        runs.get(0).size(),
        (repeat, method) -> {
          Run run = runs.get(repeat).get(method);
          return new Run(change.of(repeat, method, run.fit), run.assessment);
        });
  }
}
