package io.swarmcast.backtest;

import io.swarmcast.interval.Distribution;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.prepare.SeasonRule;
import io.swarmcast.series.Series;
import io.swarmcast.stats.ErrorSums;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Scales;
import io.swarmcast.stats.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every forecast that was made of one series in a backtest. */
public record SeriesBacktest(Series series, List<Window> windows) {
  /** One fit for each method and repeat, and forecasts from each origin. */
  public record Window(int training, int[] origins, SplitResult result) {}

  /** Is shown each forecast, and what came true. */
  interface Visitor {
    void accept(Distribution forecast, double[] actual, Scales scales);
  }

  /** The values from a position on, or their running total, which a gap makes unknown. */
  public double[] actual(int start, int horizon, boolean cumulative) {
    double[] values = IntStream.range(start, start + horizon).mapToDouble(series::value).toArray();
    return cumulative ? Distribution.runningTotal(values) : values;
  }

  /** The same forecasts, with errors that are scaled by the seasons of another rule. */
  public SeriesBacktest scaledBy(SeasonRule rule) {
    return new SeriesBacktest(
        series,
        windows.stream()
            .map(
                window ->
                    new Window(
                        window.training,
                        window.origins,
                        new SplitResult(
                            rule.seasonsOf(series.head(window.training)), window.result.runs())))
            .toList());
  }

  double unit() {
    return Moments.magnitude(Vectors.finite(series.values()));
  }

  /** The errors of one method, at each step and then over all steps. */
  List<ErrorSums> errors(int method, int horizon, boolean cumulative) {
    double unit = unit();
    List<ErrorSums> sums = Stream.generate(() -> new ErrorSums(unit)).limit(horizon + 1L).toList();
    visit(
        method,
        horizon,
        cumulative,
        (distribution, actual, scales) -> {
          double[] forecast = distribution.forecast();
          for (int step = 0; step < horizon; step++) {
            sums.get(step).add(actual[step], forecast[step], scales);
            sums.get(horizon).add(actual[step], forecast[step], scales);
          }
        });
    return sums;
  }

  void visit(int method, int horizon, boolean cumulative, Visitor visitor) {
    for (Window window : windows) {
      Scales scales = Scales.of(series.head(window.training).values(), window.result.season());
      for (List<SplitResult.Run> repeat : window.result.runs()) {
        for (int origin = 0; origin < window.origins.length; origin++) {
          visitor.accept(
              repeat.get(method).distribution(origin, cumulative),
              actual(window.origins[origin], horizon, cumulative),
              scales);
        }
      }
    }
  }

  /** True if the time limit left a fit of one of the first methods to a simpler one. */
  public boolean wasCutShort(int methods) {
    return IntStream.range(0, methods)
        .boxed()
        .flatMap(this::runs)
        .anyMatch(SplitResult.Run::wasCutShort);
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
