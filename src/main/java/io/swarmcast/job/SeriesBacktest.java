package io.swarmcast.job;

import io.swarmcast.series.Series;
import io.swarmcast.stats.ErrorSums;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Scales;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Every forecast that was made of one series in a backtest. */
public record SeriesBacktest(Series series, List<Window> windows) {
  /** One fit for each method and repeat, and forecasts from each origin. */
  public record Window(int training, int[] origins, Trial trial) {}

  /** The errors of one method, at each step and then over all steps. */
  List<ErrorSums> errors(int method, int horizon) {
    double unit =
        Moments.magnitude(DoubleStream.of(series.values()).filter(Double::isFinite).toArray());
    List<ErrorSums> sums = Stream.generate(() -> new ErrorSums(unit)).limit(horizon + 1L).toList();
    for (Window window : windows) {
      Scales scales = Scales.of(series.head(window.training).values(), window.trial.season());
      for (List<Trial.Run> repeat : window.trial.runs()) {
        double[][] forecasts = repeat.get(method).forecasts();
        for (int o = 0; o < forecasts.length; o++) {
          for (int step = 0; step < horizon; step++) {
            double actual = series.value(window.origins[o] + step);
            sums.get(step).add(actual, forecasts[o][step], scales);
            sums.get(horizon).add(actual, forecasts[o][step], scales);
          }
        }
      }
    }
    return sums;
  }

  public Window latest() {
    return windows.get(windows.size() - 1);
  }

  /** All of a method's fits. */
  public Stream<Trial.Run> runs(int method) {
    return windows.stream()
        .flatMap(window -> window.trial.runs().stream())
        .map(repeat -> repeat.get(method));
  }
}
