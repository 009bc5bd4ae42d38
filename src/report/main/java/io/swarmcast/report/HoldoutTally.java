package io.swarmcast.report;

import io.swarmcast.job.Forecast;
import io.swarmcast.pipeline.HoldoutScore;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The sums of some series' hold-out scores. They are exact decimals, so they do not depend on where
 * a job's partitions were cut.
 */
record HoldoutTally(
    int series,
    int better,
    HoldoutTally.Sum error,
    HoldoutTally.Sum naiveError,
    HoldoutTally.Sum size) {
  static final HoldoutTally NONE = new HoldoutTally(0, 0, Sum.NONE, Sum.NONE, Sum.NONE);

  /** Of the values that are defined. */
  record Sum(String total, int count) {
    static final Sum NONE = new Sum("0", 0);

    static Sum of(DoubleStream values) {
      List<BigDecimal> defined =
          values.filter(Double::isFinite).mapToObj(BigDecimal::valueOf).toList();
      return new Sum(
          defined.stream().reduce(BigDecimal.ZERO, BigDecimal::add).toString(), defined.size());
    }

    Sum plus(Sum other) {
      return new Sum(
          new BigDecimal(total).add(new BigDecimal(other.total)).toString(), count + other.count);
    }

    double mean() {
      return count == 0
          ? Double.NaN
          : new BigDecimal(total)
              .divide(BigDecimal.valueOf(count), MathContext.DECIMAL128)
              .doubleValue();
    }
  }

  static HoldoutTally of(List<Forecast> forecasts) {
    List<HoldoutScore> scores =
        forecasts.stream().flatMap(one -> one.holdoutScore().stream()).toList();
    return new HoldoutTally(
        scores.size(),
        (int) scores.stream().filter(score -> score.error() < score.naiveError()).count(),
        Sum.of(scores.stream().mapToDouble(HoldoutScore::error)),
        Sum.of(scores.stream().mapToDouble(HoldoutScore::naiveError)),
        Sum.of(scores.stream().mapToDouble(HoldoutScore::size)));
  }

  HoldoutTally plus(HoldoutTally other) {
    return new HoldoutTally(
        series + other.series,
        better + other.better,
        error.plus(other.error),
        naiveError.plus(other.naiveError),
        size.plus(other.size));
  }
}
