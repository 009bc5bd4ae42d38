package io.swarmcast.job;

import io.swarmcast.core.Settings;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the series are cut.
 *
 * @param step between origins; 0 for the horizon, or for 1 with a test fraction
 * @param testFraction if above 0, one fit is followed by forecasts from each origin of this last
 *     part
 * @param measure what methods are ranked by
 */
record Backtest(int windows, int step, int repeats, double testFraction, Measure measure) {
  private static final int FEWEST_TRAINING_VALUES = 2;

  static Backtest from(Settings settings) {
    Backtest backtest =
        new Backtest(
            settings.integer("evaluate.windows", 1, 10_000),
            settings.integerOrAuto("evaluate.step", 1, 1_000_000).orElse(0),
            settings.integer("evaluate.repeats", 1, 1_000),
            settings.number("evaluate.test-fraction", 0, 0.95),
            settings.choice("evaluate.measure", Measure.class));
    if (backtest.testFraction > 0 && backtest.windows > 1) {
      throw settings.refuse(
          "evaluate.windows", "either several windows or a test fraction, not both");
    }
    return backtest;
  }

  /** Oldest first, and without the windows for which the series is too short. */
  List<Case> cases(Series series, int horizon) {
    int last = series.length() - horizon;
    if (testFraction > 0) {
      int training = series.length() - (int) Math.round(testFraction * series.length());
      int[] origins =
          IntStream.iterate(
                  training, origin -> origin <= last, origin -> origin + Math.max(1, step))
              .toArray();
      return training < FEWEST_TRAINING_VALUES || origins.length == 0
          ? List.of()
          : List.of(new Case(series, training, origins, 0));
    }
    List<Case> cases = new ArrayList<>();
    for (int window = 0; window < windows; window++) {
      long cutoff = last - (windows - 1L - window) * (step == 0 ? horizon : step);
      if (cutoff >= FEWEST_TRAINING_VALUES) {
        cases.add(Case.at(series, (int) cutoff, window));
      }
    }
    return cases;
  }
}
