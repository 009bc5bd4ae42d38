package io.swarmcast.job;

import static java.util.Objects.requireNonNull;

import io.swarmcast.model.Band;
import io.swarmcast.model.Calibration;
import io.swarmcast.model.Prediction;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.series.Seasons;
import io.swarmcast.strategy.Account;
import io.swarmcast.task.Cost;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What every method made of one {@link Case}.
 *
 * @param runs by repeat, then by method
 */
public record Trial(List<Integer> seasons, List<List<Run>> runs) {
  private static final String OUT_OF_TIME = "the time limit was reached, so theta was used";

  /** One method's fit, and its prediction from each origin. */
  public record Run(
      List<Prediction> predictions,
      Account account,
      Cost cost,
      @Nullable SeriesModel model,
      @Nullable Calibration calibration) {
    Run cutShort() {
      return new Run(predictions, account.fallingBack(OUT_OF_TIME), cost, model, calibration);
    }

    Run calibrated(Calibration by) {
      return new Run(predictions, account, cost, model, by);
    }

    boolean wasCutShort() {
      return OUT_OF_TIME.equals(account.fallback());
    }

    public double[] forecast(int origin) {
      return predictions.get(origin).values();
    }

    /** The job must have asked for levels. */
    public Band band(int origin, double level) {
      return requireNonNull(calibration).band(predictions.get(origin), level);
    }
  }

  int season() {
    return Seasons.shortest(seasons);
  }

  /** The change is given each run with its method's position. */
  Trial changed(BiFunction<Integer, Run, Run> change) {
    return new Trial(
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
