package io.swarmcast.interval;

import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Learns how wide a group's intervals must be from its series' hold-out errors: their size at each
 * step, their skew, and a factor for each series. The result is a {@link SignedCalibration}.
 */
public final class Calibrator {
  private static final int ERRORS_WANTED = 2_000;
  private static final int MAX_ERRORS = 40_000;

  /** So many independent windows weigh as much as the usual shape of errors does. */
  private static final double WINDOWS_TO_TRUST = 10;

  /** No series counts for more than so many typical ones, and no error either. */
  private static final double MAX_SERIES_SIZE = 2;

  private static final double MAX_ERROR_SIZE = 8;

  /**
   * The series of a hold-out share its ups and downs, which alone skew their errors by about this
   * much.
   */
  private static final double SKEW_BY_LUCK = 0.2;

  /** Found on earlier cutoffs of the benchmarks, where such 80% intervals covered only 70%. */
  private static final double SHORT_SPAN_MARGIN = 0.18;

  /** A hold-out of so many horizons has half of its unusual roughness taken back. */
  private static final double HORIZONS_TO_TRUST = 1.5;

  private final int horizon;
  private final List<HoldoutErrors> series;

  /** The scaled errors from each origin of each series. */
  private final List<double[]> rows;

  private final double typical;
  private final double windows;
  private final double[][] table;
  private final double calm;
  private final double countSpread;

  /** Null unless the scaling is {@code MIXED}. */
  private final @Nullable ScaleRule rule;

  private final double networkWidening;
  private final Dependence dependence;

  public Calibrator(List<HoldoutErrors> series, int horizon, Prediction.Scaling scaling) {
    ScaleRule fitted = scaling == Prediction.Scaling.MIXED ? ScaleRule.fit(series, horizon) : null;
    rule = fitted;
    this.horizon = horizon;
    this.series = series;
    List<List<double[]>> errors = series.stream().map(one -> one.scaled(fitted)).toList();
    rows = errors.stream().flatMap(List::stream).toList();
    double[] sizes = errors.stream().mapToDouble(Calibrator::robustSize).toArray();
    double[] known = DoubleStream.of(sizes).filter(size -> size > 0).toArray();
    typical = known.length == 0 ? 1 : Moments.median(known);
    windows =
        Moments.sum(
            Vectors.of(sizes.length, i -> Double.isNaN(sizes[i]) ? 0 : series.get(i).windows()));
    for (int i = 0; i < sizes.length; i++) {
      // Dividing by the series' own factor would flatter the errors, since that is fitted to them.
      double divisor = Math.max(1, GroupCalibration.ratio(sizes[i], typical) / MAX_SERIES_SIZE);
      errors.get(i).forEach(row -> Arrays.setAll(row, step -> row[step] / divisor));
    }
    double[] byStep = sizesByStep();
    double[][] shape = shape(byStep);
    table = new double[][] {byStep, new double[0], shape[0], shape[1]};
    calm = towardsUsualTimes() * forAShortSpan();
    countSpread = CountSpread.of(series);
    networkWidening = fitted == null ? 1 : NetworkQuantiles.widening(series);
    dependence = ErrorPairs.ofGroup(series, fitted, byStep);
  }

  public GroupCalibration learned() {
    return new GroupCalibration(
        horizon, typical, table, calm, countSpread, rule, networkWidening, dependence);
  }

  /** A mean error size that one mistyped value moves little: from the square of the mean root. */
  static double robustSize(List<double[]> rows) {
    double root = meanOfSizes(rows, Math::sqrt);
    return root * root / ErrorScale.ROOT_MEAN_SHARE;
  }

  private static double meanOfSizes(List<double[]> rows, DoubleUnaryOperator change) {
    return Measure.meanOfDefined(
        rows.stream().flatMapToDouble(DoubleStream::of).map(Math::abs).map(change));
  }

  /**
   * The factor that corrects for a hold-out that was rough or calm by chance, for all series at
   * once. The plain method's errors show by how much, and part of that is taken back.
   */
  private double towardsUsualTimes() {
    DoubleStream roughness =
        series.stream().mapToDouble(one -> Vectors.clamp(one.roughness(), 0.25, 4));
    double logRoughness = Measure.meanOfDefined(roughness.map(StrictMath::log));

    return Double.isNaN(logRoughness)
        ? 1
        : StrictMath.exp(-logRoughness * HORIZONS_TO_TRUST / (HORIZONS_TO_TRUST + span()));
  }

  /** The most horizons that any series' hold-out spans. */
  private double span() {
    return series.stream().mapToDouble(HoldoutErrors::windows).max().orElse(0);
  }

  /**
   * The factor that widens intervals after a short hold-out, which shows its far steps from one
   * origin alone, however many series share it.
   */
  private double forAShortSpan() {
    double span = Math.max(1, span());
    return 1 + SHORT_SPAN_MARGIN / (span * span);
  }

  private double[] sizesByStep() {
    double[] sums = new double[horizon + 1];
    long[] counts = new long[horizon + 1];
    for (double[] row : rows) {
      for (int step : Indices.where(row.length, at -> Double.isFinite(row[at]))) {
        sums[step + 1] += Math.min(MAX_ERROR_SIZE * typical, Math.abs(row[step]));
        counts[step + 1]++;
      }
    }
    for (int step = 0; step < horizon; step++) {
      sums[step + 1] += sums[step];
      counts[step + 1] += counts[step];
    }
    return Vectors.of(horizon, step -> sizeAround(step, sums, counts));
  }

  /** The mean size at a step and as many around it as it takes to have enough errors. */
  private double sizeAround(int step, double[] sums, long[] counts) {
    // A size that was estimated from few windows is itself uncertain.
    double margin = Math.sqrt(1 + 1 / Math.max(windows, 0.5));
    for (int reach = step / 4; ; reach = 2 * reach + 1) {
      int from = Math.max(0, step - reach);
      int to = Math.min(horizon, step + reach + 1);
      long count = counts[to] - counts[from];
      if (count >= Math.min(ERRORS_WANTED, 100 * series.size()) || reach >= horizon) {
        return count == 0 ? 1.5 : Math.max(1e-6, (sums[to] - sums[from]) / count * margin);
      }
    }
  }

  /**
   * The sizes below and above the forecast. Their mean is the quantile of the errors' sizes. Their
   * ratio is the skew around the errors' own median, since a bias that one hold-out shows seldom
   * lasts.
   */
  private double[][] shape(double[] sizes) {
    long cells = rows.stream().mapToLong(row -> row.length).sum();
    int stride = (int) (1 + cells / MAX_ERRORS);
    DoubleStream.Builder kept = DoubleStream.builder();
    int offset = 0;
    for (double[] row : rows) {
      for (int step = offset++ % stride; step < row.length; step += stride) {
        kept.add(row[step] / sizes[step]);
      }
    }
    double[] signed = kept.build().filter(Double::isFinite).sorted().toArray();
    double[] absolute = DoubleStream.of(signed).map(Math::abs).sorted().toArray();
    double trust = signed.length == 0 ? 0 : windows / (windows + WINDOWS_TO_TRUST);
    double[][] shape = new double[2][SignedCalibration.INSIDE.length];
    for (int i = 0; i < shape[0].length; i++) {
      double inside = SignedCalibration.INSIDE[i];
      double half =
          (1 - trust) * ErrorShape.usual(inside) + (trust == 0 ? 0 : trust * at(absolute, inside));
      double below = trust == 0 ? 0 : at(signed, 0.5) - at(signed, (1 - inside) / 2);
      double above = trust == 0 ? 0 : at(signed, (1 + inside) / 2) - at(signed, 0.5);
      double seen = above + below > 0 ? trust * (above - below) / (above + below) : 0;
      double skew = Math.copySign(Math.max(0, Math.abs(seen) - SKEW_BY_LUCK), seen);
      shape[0][i] = Math.max(i == 0 ? 0 : shape[0][i - 1], half * (1 - skew));
      shape[1][i] = Math.max(i == 0 ? 0 : shape[1][i - 1], half * (1 + skew));
    }
    return shape;
  }

  private static double at(double[] sorted, double share) {
    return sorted[(int) (share * sorted.length)];
  }
}
