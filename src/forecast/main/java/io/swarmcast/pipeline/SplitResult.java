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
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What every method made of one {@link Split}.
 *
 * @param runs by repeat, then by method
 */
public record SplitResult(List<Integer> seasons, List<List<Run>> runs) {

  /**
   * One method's fit, and its prediction from each origin.
   *
   * @param holdoutErrors by origin and step; only a hierarchy keeps them
   */
  public record Run(
      List<Prediction> predictions,
      @Nullable Explanation explanation,
      FitSummary summary,
      Cost cost,
      @Nullable SeriesModel model,
      @Nullable Calibration calibration,
      @Nullable HoldoutScore score,
      double[] holdoutErrors) {
    Run cutShort() {
      return new Run(
          predictions,
          explanation,
          summary.fallingBack(Fallback.Reason.OUT_OF_TIME),
          cost,
          model,
          calibration,
          score,
          holdoutErrors);
    }

    Run validated(Calibrations.Entry entry) {
      return new Run(
          predictions,
          explanation,
          summary,
          cost,
          model,
          entry.calibration(),
          entry.score(),
          entry.errors());
    }

    /** With other values from each origin. What they add is one more effect. */
    Run reconciled(List<double[]> values) {
      Explanation explained = explanation;
      if (explained != null) {
        Map<String, double[]> effects = new TreeMap<>(explained.effects());
        effects.put(
            "reconciliation",
            IntStream.range(0, values.get(0).length)
                .mapToDouble(step -> values.get(0)[step] - predictions.get(0).values()[step])
                .toArray());
        explained = new Explanation(explained.baseline(), effects);
      }
      return new Run(
          IntStream.range(0, values.size())
              .mapToObj(origin -> predictions.get(origin).movedTo(values.get(origin)))
              .toList(),
          explained,
          summary,
          cost,
          model,
          calibration,
          score,
          holdoutErrors);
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
