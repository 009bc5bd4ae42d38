package io.swarmcast.track;

import io.swarmcast.interval.Distribution;
import io.swarmcast.series.Moment;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Mean;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Scales;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One series' issued forecasts, each value beside what came. */
public final class TrackedSeries {
  /** Across a gap, seasonal naive looks so many cycles further back. */
  private static final int CYCLES_BACK = 4;

  /** An actual, and the last forecast that was made of it. */
  record Miss(Moment time, double actual, double forecast) {
    double size() {
      return Math.abs(actual - forecast);
    }
  }

  private final Series actual;
  private final List<IssuedForecast> forecasts;
  private final double unit;
  private final PointSums whole;
  private final Map<Integer, PointSums> byLead = new TreeMap<>();
  private final Map<Moment, PointSums> byTime = new LinkedHashMap<>();
  private final Map<Moment, Miss> lastMisses = new LinkedHashMap<>();
  private final Map<Moment, Mean> meanMisses = new LinkedHashMap<>();

  /** {@code forecasts} are in the order of their first times. */
  TrackedSeries(Series actual, List<IssuedForecast> forecasts, int season, boolean cumulative) {
    this.actual = actual;
    this.forecasts = forecasts;
    unit = Moments.magnitude(Vectors.finite(actual.values()));
    whole = new PointSums(unit);
    Map<Long, Double> earlier = Map.of();
    for (IssuedForecast forecast : forecasts) {
      score(forecast, earlier, season, cumulative);
      // Running totals from two origins are of different spans, and cannot be compared.
      earlier =
          cumulative
              ? Map.of()
              : IntStream.range(0, forecast.moments().size())
                  .boxed()
                  .collect(
                      Collectors.toMap(
                          step -> forecast.moments().get(step).instant(),
                          forecast::value,
                          (first, second) -> second));
    }
  }

  private void score(
      IssuedForecast forecast, Map<Long, Double> earlier, int season, boolean cumulative) {
    List<Moment> times = forecast.moments();
    OptionalLong[] positions = actual.timeline().positionsOf(times);
    long origin = positions[0].orElse(0);
    Scales scales =
        Scales.of(
            Arrays.copyOf(actual.values(), (int) Math.max(0, Math.min(origin, actual.length()))),
            season);
    double[] came = Vectors.of(times.size(), step -> valueAt(positions[step].orElse(-1)));
    double[] naive =
        Vectors.of(times.size(), step -> lastInSeason(origin - season + step % season, season));
    if (cumulative) {
      came = Distribution.runningTotal(came);
      naive = Distribution.runningTotal(naive);
    }
    for (int step = 0; step < times.size(); step++) {
      Moment time = times.get(step);
      double before = earlier.getOrDefault(time.instant(), Double.NaN);
      for (PointSums sums :
          List.of(
              whole,
              byLead.computeIfAbsent(step + 1, unseen -> new PointSums(unit)),
              byTime.computeIfAbsent(time, unseen -> new PointSums(unit)))) {
        sums.add(forecast, step, came[step], naive[step], before, scales);
      }
      Miss miss = new Miss(time, came[step], forecast.value(step));
      if (!Double.isNaN(miss.size())) {
        lastMisses.put(time, miss);
        meanMisses.computeIfAbsent(time, unseen -> new Mean()).add(miss.size());
      }
    }
  }

  private double valueAt(long position) {
    return position >= 0 && position < actual.length() ? actual.value((int) position) : Double.NaN;
  }

  private double lastInSeason(long position, int season) {
    return IntStream.rangeClosed(0, CYCLES_BACK)
        .mapToDouble(back -> valueAt(position - (long) back * season))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }

  public Series actual() {
    return actual;
  }

  public List<IssuedForecast> forecasts() {
    return forecasts;
  }

  /**
   * The absolute error, summed over the times. A time that was forecast several times counts once,
   * with its mean.
   */
  double units() {
    return meanMisses.values().stream().mapToDouble(Mean::value).sum();
  }

  List<Miss> lastMisses() {
    return List.copyOf(lastMisses.values());
  }

  PointSums whole() {
    return whole;
  }

  Map<Integer, PointSums> byLead() {
    return byLead;
  }

  Map<Moment, PointSums> byTime() {
    return byTime;
  }
}
