package io.swarmcast.pipeline;

import io.swarmcast.covariate.Explanation;
import io.swarmcast.interval.Calibration;
import io.swarmcast.interval.Distribution;
import io.swarmcast.interval.Prediction;
import io.swarmcast.method.summary.Fallback;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.series.Seasons;
import io.swarmcast.task.Cost;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What every method made of one {@link Split}.
 *
 * @param runs by repeat, then by method
 */
public record SplitResult(List<Integer> seasons, List<List<Run>> runs) {

  /** One method's fit, and its prediction from each origin. */
  public record Run(
      List<Prediction> predictions,
      @Nullable Explanation explanation,
      FitSummary summary,
      Cost cost,
      @Nullable SeriesModel model,
      @Nullable Calibration calibration,
      @Nullable HoldoutScore score) {
    Run cutShort() {
      return new Run(
          predictions,
          explanation,
          summary.fallingBack(Fallback.Reason.OUT_OF_TIME),
          cost,
          model,
          calibration,
          score);
    }

    Run validated(@Nullable Calibration by, @Nullable HoldoutScore scored) {
      return new Run(predictions, explanation, summary, cost, model, by, scored);
    }

    public boolean wasCutShort() {
      return summary.fallback() == Fallback.Reason.OUT_OF_TIME;
    }

    public Distribution distribution(int origin, boolean cumulative) {
      return new Distribution(predictions.get(origin), calibration, cumulative);
    }
  }

  /** The run of a job that has one method. */
  public Run first() {
    return runs.get(0).get(0);
  }

  public int season() {
    return Seasons.shortest(seasons);
  }

  /** The change is given each run with its method's position. */
  SplitResult changed(BiFunction<Integer, Run, Run> change) {
    return new SplitResult(
        seasons,
        runs.stream()
            .map(
                repeat ->
                    IntStream.range(0, repeat.size())
                        .mapToObj(method -> change.apply(method, repeat.get(method)))
                        .toList())
            .toList());
  }
}
