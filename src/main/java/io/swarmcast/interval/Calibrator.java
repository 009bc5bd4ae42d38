package io.swarmcast.interval;

import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Moments;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Split conformal calibration: works out {@link Calibration}s from the out-of-sample errors of all
 * the series of a job.
 */
public final class Calibrator {
  private static final int ERRORS_WANTED = 3_000;
  private static final int MAX_ERRORS = 40_000;

  /**
   * A series' mean error must differ from the others' by more than this, as a logarithm, to count.
   */
  private static final double LUCK = 1.0;

  /** So many independent windows weigh as much as the usual shape of errors does. */
  private static final double WINDOWS_TO_TRUST = 10;

  /**
   * One series' errors over their scales, by origin and step. Those that are not finite are
   * ignored.
   *
   * @param plainMean the same for the plain method behind the scales
   * @param windows how many horizons they span
   */
  public record Errors(List<double[]> byOrigin, double plainMean, double windows) {
    double mean() {
      return Measure.meanOfDefined(byOrigin.stream().flatMapToDouble(DoubleStream::of));
    }
  }

  private Calibrator() {}

  public static List<Calibration> calibrate(List<Errors> series, int horizon) {
    double[] means = series.stream().mapToDouble(Errors::mean).toArray();
    double[] known = DoubleStream.of(means).filter(mean -> mean > 0).toArray();
    double typical = known.length == 0 ? 1 : Moments.median(known);
    double[] factors =
        IntStream.range(0, means.length)
            .mapToDouble(i -> factor(means[i] / typical, series.get(i).windows))
            .toArray();
    double windows = 0;
    for (int i = 0; i < means.length; i++) {
      windows += Double.isNaN(means[i]) ? 0 : series.get(i).windows;
    }
    double[][] quantiles = new double[horizon][];
    // Far steps are alike, so they share one estimate.
    for (int step = 0; step < horizon; step++) {
      quantiles[step] =
          step < 64 || step % (step / 16) == 0
              ? quantiles(near(step, series, factors, horizon), windows)
              : quantiles[step - 1];
    }
    double calm = towardsUsualTimes(series);
    return DoubleStream.of(factors)
        .mapToObj(factor -> new Calibration(quantiles, factor * calm))
        .toList();
  }

  /**
   * All series share one hold-out, which may have been rough or calm by chance. The plain method's
   * errors show by how much, and most of that is taken back.
   */
  private static double towardsUsualTimes(List<Errors> series) {
    double logRoughness =
        Measure.meanOfDefined(
            series.stream()
                .mapToDouble(one -> StrictMath.log(Math.max(0.25, Math.min(4, one.plainMean)))));

    return Double.isNaN(logRoughness) ? 1 : StrictMath.exp(-0.75 * logRoughness);
  }

  private static double factor(double ratio, double windows) {
    double excess = Math.abs(StrictMath.log(ratio)) - LUCK / Math.sqrt(windows);
    // Large errors come in bursts that pass, so they count half; small ones are skill that lasts.
    return ratio > 0 && excess > 0 ? StrictMath.exp(ratio > 1 ? excess / 2 : -excess) : 1;
  }

  /** The errors at a step, and at as many steps around it as it takes to have enough. */
  private static double[] near(int step, List<Errors> series, double[] factors, int horizon) {
    for (int reach = step / 4; ; reach = 2 * reach + 1) {
      int stride = 1 + (int) ((2L * reach + 1) * series.size() / MAX_ERRORS);
      DoubleStream.Builder errors = DoubleStream.builder();
      for (int i = 0; i < factors.length; i++) {
        for (double[] row : series.get(i).byOrigin) {
          for (int at = Math.max(0, step - reach) + i % stride;
              at <= step + reach && at < row.length;
              at += stride) {
            errors.add(row[at] / factors[i]);
          }
        }
      }
      double[] finite = errors.build().filter(Double::isFinite).sorted().toArray();
      if (finite.length >= Math.min(ERRORS_WANTED, 100 * series.size()) || reach >= horizon) {
        return finite;
      }
    }
  }

  private static double[] quantiles(double[] errors, double windows) {
    // A size that was estimated from few windows is itself uncertain.
    double size =
        errors.length == 0 ? 1.5 : Moments.mean(errors) * Math.sqrt(1 + 1 / Math.max(windows, 0.5));
    double trust = errors.length == 0 ? 0 : windows / (windows + WINDOWS_TO_TRUST);
    return DoubleStream.of(Calibration.SHARES)
        .map(
            share ->
                (trust == 0 ? 0 : trust * errors[(int) (share * errors.length)])
                    + (1 - trust) * size * Calibration.usual(share))
        .toArray();
  }
}
