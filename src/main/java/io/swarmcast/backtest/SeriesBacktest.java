package io.swarmcast.backtest;

import io.swarmcast.interval.Interval;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.series.Series;
import io.swarmcast.stats.ErrorSums;
import io.swarmcast.stats.IntervalSums;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Scales;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Every forecast that was made of one series in a backtest. */
public record SeriesBacktest(Series series, List<Window> windows) {
  /** One fit for each method and repeat, and forecasts from each origin. */
  public record Window(int training, int[] origins, SplitResult result) {}

  /** The errors of one method, at each step and then over all steps. */
  List<ErrorSums> errors(int method, int horizon) {
    double unit =
        Moments.magnitude(DoubleStream.of(series.values()).filter(Double::isFinite).toArray());
    List<ErrorSums> sums = Stream.generate(() -> new ErrorSums(unit)).limit(horizon + 1L).toList();
    visit(
        method,
        (run, origin, start, scales) -> {
          for (int step = 0; step < horizon; step++) {
            sums.get(step).add(series.value(start + step), run.forecast(origin)[step], scales);
            sums.get(horizon).add(series.value(start + step), run.forecast(origin)[step], scales);
          }
        });
    return sums;
  }

  IntervalSums intervalErrors(int method, double level) {
    IntervalSums sums = new IntervalSums(level);
    visit(
        method,
        (run, origin, start, scales) -> {
          Interval interval = run.interval(origin, level);
          for (int step = 0; step < interval.lower().length; step++) {
            sums.add(
                series.value(start + step), interval.lower()[step], interval.upper()[step], scales);
          }
        });
    return sums;
  }

  /** Is shown each forecast: the number of its origin, and the position of its first step. */
  private interface Visitor {
    void accept(SplitResult.Run run, int origin, int start, Scales scales);
  }

  private void visit(int method, Visitor visitor) {
    for (Window window : windows) {
      Scales scales = Scales.of(series.head(window.training).values(), window.result.season());
      for (List<SplitResult.Run> repeat : window.result.runs()) {
        for (int origin = 0; origin < window.origins.length; origin++) {
          visitor.accept(repeat.get(method), origin, window.origins[origin], scales);
        }
      }
    }
  }

  public Window latest() {
    return windows.get(windows.size() - 1);
  }

  /** All of a method's fits. */
  public Stream<SplitResult.Run> runs(int method) {
    return windows.stream()
        .flatMap(window -> window.result.runs().stream())
        .map(repeat -> repeat.get(method));
  }
}
