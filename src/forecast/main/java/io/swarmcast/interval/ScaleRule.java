package io.swarmcast.interval;

import io.swarmcast.model.Spread;
import io.swarmcast.model.Trajectory;
import io.swarmcast.stats.LogSum;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * How the witnesses of a forecast's error are heard: the history's plain errors, the quantile
 * network and the structural model in a weighted geometric mean, and the members' disagreement on
 * top of that.
 *
 * @param network the weight of its width, and {@code structural} of that model's; the plain errors
 *     have the rest
 * @param disagreement what the members' mean distance from the forecast counts for
 */
public record ScaleRule(double network, double structural, double disagreement) {
  /** No witness counts as further than this factor from the plain errors. */
  private static final double MAX_RATIO = 30;

  private static final int MAX_CELLS = 3_000;

  /** Before any evidence. Without the disagreement, earlier cutoffs of the benchmarks lost 0.3%. */
  private static final ScaleRule USUAL = new ScaleRule(0.4, 0.3, 0.6);

  /** In log-likelihood, for each squared unit by which a weight leaves the usual. */
  private static final double COST_OF_LEAVING = 8;

  /** The series of a group share their times, so they never count as more independent errors. */
  private static final double MAX_EVIDENCE = 200;

  double[] scales(double[] plain, Spread spread) {
    return Vectors.of(
        plain.length,
        step ->
            plain[step] > 0
                ? Math.min(
                    Double.MAX_VALUE, plain[step] * relative(witnesses(plain[step], spread, step)))
                : 0);
  }

  /** The logarithms of the two widths over the plain size, or NaN, and the disagreement over it. */
  private static double[] witnesses(double plain, Spread spread, int step) {
    return new double[] {
      logRatio(spread.network(), step, plain),
      logRatio(spread.structural(), step, plain),
      spread.disagreement().length == 0 ? 0 : Math.min(1e6, spread.disagreement()[step] / plain)
    };
  }

  private static double logRatio(double[] widths, int step, double plain) {
    return widths.length == 0 || !(widths[step] > 0)
        ? Double.NaN
        : StrictMath.log(
            Vectors.clamp(
                widths[step] / ErrorProfile.DECILE_RANGE / plain, 1 / MAX_RATIO, MAX_RATIO));
  }

  /** The size over the plain one. A witness that is absent leaves its weight to the others. */
  private double relative(double[] witnesses) {
    double first = Double.isNaN(witnesses[0]) ? 0 : network;
    double second = Double.isNaN(witnesses[1]) ? 0 : structural;
    double total = 1 - network - structural + first + second;
    double sum = (first > 0 ? first * witnesses[0] : 0) + (second > 0 ? second * witnesses[1] : 0);
    double size = total > 1e-9 ? StrictMath.exp(sum / total) : 1;
    double apart = disagreement * witnesses[2];
    return Math.sqrt(size * size + apart * apart);
  }

  /**
   * The rule under which a group's hold-out errors are likeliest, held towards the usual one.
   * Errors of one window go together, so they count as the root of their number.
   */
  static ScaleRule fit(List<HoldoutErrors> series, int horizon) {
    Cells cells = Cells.of(series);
    double windows = series.stream().mapToDouble(HoldoutErrors::windows).reduce(0, Double::sum);
    double evidence =
        Math.min(cells.errors.length, Math.min(MAX_EVIDENCE, windows * Math.sqrt(horizon)));
    ToDoubleFunction<ScaleRule> cost =
        rule -> evidence * rule.cost(cells) + COST_OF_LEAVING * rule.distanceFrom(USUAL);
    ScaleRule best = USUAL;
    double least = cost.applyAsDouble(best);
    // A compass search, which the smooth cost lets end after a few dozen trials.
    for (double step = 0.2; step > 0.06 && cells.errors.length > 0; ) {
      ScaleRule from = best;
      for (ScaleRule near : from.neighbours(step)) {
        double own = cost.applyAsDouble(near);
        if (own < least - 1e-3) {
          least = own;
          best = near;
        }
      }
      step /= best.equals(from) ? 2 : 1;
    }
    return best;
  }

  private List<ScaleRule> neighbours(double step) {
    return DoubleStream.of(step, -step)
        .boxed()
        .flatMap(
            by ->
                Stream.of(
                    new ScaleRule(network + by, structural, disagreement),
                    new ScaleRule(network, structural + by, disagreement),
                    new ScaleRule(network + by, structural - by, disagreement),
                    new ScaleRule(network, structural, disagreement + 2 * by)))
        .filter(
            rule ->
                rule.network > -1e-9
                    && rule.structural > -1e-9
                    && rule.network + rule.structural < 1 + 1e-9)
        .filter(rule -> rule.disagreement >= USUAL.disagreement / 2 - 1e-9)
        .toList();
  }

  private double distanceFrom(ScaleRule other) {
    double first = network - other.network;
    double second = structural - other.structural;
    double third = (disagreement - other.disagreement) / 2;
    return first * first + second * second + (first + second) * (first + second) + third * third;
  }

  /**
   * The negative log-likelihood of one error, whose density falls with its root so that no outlier
   * decides.
   */
  private double cost(Cells cells) {
    LogSum sizes = new LogSum();
    double roots = 0;
    for (int cell = 0; cell < cells.errors.length; cell++) {
      double size = relative(cells.witnesses[cell]);
      sizes.add(size);
      roots += Math.sqrt(cells.errors[cell] / size);
    }
    int count = Math.max(1, cells.errors.length);
    return 2 * StrictMath.log(roots / count + 1e-12) + sizes.value() / count;
  }

  /** A sample of the sizes of the errors over the plain ones, each with its witnesses. */
  private record Cells(double[] errors, double[][] witnesses) {
    static Cells of(List<HoldoutErrors> series) {
      DoubleStream.Builder errors = DoubleStream.builder();
      List<double[]> witnesses = new ArrayList<>();
      HoldoutErrors.sample(
          series,
          MAX_CELLS,
          (one, origin, step) -> {
            Trajectory forecast = one.forecasts().get(origin);
            double plain = one.profiles().get(origin).size(forecast.values()[step], step);
            double error =
                Math.abs(one.actual().get(origin)[step] - forecast.values()[step]) / plain;
            if (Double.isFinite(error) && error > 0) {
              errors.add(Math.min(1e3, error));
              witnesses.add(ScaleRule.witnesses(plain, forecast.spread(), step));
            }
          });
      return new Cells(errors.build().toArray(), witnesses.toArray(double[][]::new));
    }
  }
}
