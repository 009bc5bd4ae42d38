package io.swarmcast.learn.statistical;

import io.swarmcast.kernel.Sigmoid;
import io.swarmcast.learn.statistical.Ets.Part;
import io.swarmcast.prepare.Smoothing;
import io.swarmcast.prepare.Transform;
import io.swarmcast.stats.Moments;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Fits every admissible form of {@link Ets} by maximum likelihood, and chooses by AICc. */
public final class EtsFitting implements Likelihood {
  private static final Ets.Form SIMPLE = new Ets.Form(Part.ADDITIVE, Part.NONE, Part.NONE);

  /**
   * Normal relative errors with a spread above a half would often turn the series negative. Their
   * likelihood then rewards forecasts that are far too high.
   */
  private static final double MAX_RELATIVE_VARIANCE = 0.25;

  private final double[] values;
  private final Ets.Form form;
  private final Ets.State guess;
  private final double spread;
  private final boolean trended;
  private final boolean seasonal;

  private EtsFitting(double[] values, int period, Ets.Form form) {
    this.values = values;
    this.form = form;
    trended = form.trend() != Part.NONE;
    seasonal = form.season() != Part.NONE;
    boolean multiplies = form.season() == Part.MULTIPLICATIVE;
    double[] indices =
        seasonal ? Decomposition.indices(values, period, multiplies, true) : new double[1];
    double[] adjusted =
        new Transform.Factors(indices, indices.length, multiplies).applyAll(values, 0);
    int early = Math.min(values.length, Math.max(10, 2 * indices.length));
    SimpleRegression line = Smoothing.line(adjusted, 0, early);
    guess =
        trended
            ? new Ets.State(line.getIntercept(), line.getSlope(), indices)
            : new Ets.State(Moments.mean(adjusted, 0, early), 0, indices);
    spread = Math.sqrt(Moments.variance(adjusted, 0, early));
  }

  public static Ets best(double[] values, int period, Minimiser minimiser) {
    boolean positive = Moments.min(values) > 0;
    Ets best = null;
    double least = Double.POSITIVE_INFINITY;
    for (Part error : List.of(Part.ADDITIVE, Part.MULTIPLICATIVE)) {
      for (Part trend : List.of(Part.NONE, Part.ADDITIVE, Part.DAMPED)) {
        for (Part season : List.of(Part.NONE, Part.ADDITIVE, Part.MULTIPLICATIVE)) {
          // Additive errors on a multiplicative season have infinite variance.
          boolean admissible = error == Part.ADDITIVE ? season != Part.MULTIPLICATIVE : positive;
          if (admissible
              && values.length >= 5
              && (season == Part.NONE || (period > 1 && values.length >= 2 * period))) {
            EtsFitting fitting = new EtsFitting(values, period, new Ets.Form(error, trend, season));
            Ets model = fitting.fit(minimiser);
            Ets.Pass pass = fitting.pass(model);
            int parameters = fitting.start().length + model.start().indices().length;
            double aicc = Likelihood.aicc(pass.deviance(), parameters, values.length);
            boolean tame = pass.squares() / values.length <= MAX_RELATIVE_VARIANCE;
            if (aicc < least && (error == Part.ADDITIVE || tame)) {
              best = model;
              least = aicc;
            }
          }
        }
      }
    }
    return best == null ? simple(values, minimiser) : best;
  }

  static Ets simple(double[] values, Minimiser minimiser) {
    return new EtsFitting(values, 1, SIMPLE).fit(minimiser);
  }

  private Ets fit(Minimiser minimiser) {
    return model(minimiser.minimise(this, start(), 1));
  }

  private Ets.Pass pass(Ets model) {
    return model.filter(values, 0, model.start());
  }

  @Override
  public double deviance(double[] point) {
    return pass(model(point)).deviance();
  }

  @Override
  public double[] errors(double[] point) {
    Ets.Pass pass = pass(model(point));
    double[] errors = pass.errors();
    double usualSize = StrictMath.exp(pass.logSizes() / errors.length);
    for (int t = 0; t < errors.length; t++) {
      errors[t] *= usualSize;
    }
    return errors;
  }

  /** The search's first point: alpha, the level, then beta, the slope, gamma and phi as needed. */
  private double[] start() {
    return Stream.of(
            DoubleStream.of(-1, 0),
            trended ? DoubleStream.of(-3, 0) : DoubleStream.empty(),
            seasonal ? DoubleStream.of(-3) : DoubleStream.empty(),
            form.trend() == Part.DAMPED ? DoubleStream.of(1) : DoubleStream.empty())
        .flatMapToDouble(part -> part)
        .toArray();
  }

  /** Any point gives parameters within the usual bounds. */
  private Ets model(double[] point) {
    int at = 0;
    double alpha = 1e-4 + 0.9998 * Sigmoid.of(point[at++]);
    double level = guess.level() + spread * point[at++];
    double beta = trended ? alpha * Sigmoid.of(point[at++]) : 0;
    double slope = trended ? guess.slope() + 0.1 * spread * point[at++] : 0;
    double gamma = seasonal ? (1 - alpha) * Sigmoid.of(point[at++]) : 0;
    double phi = form.trend() == Part.DAMPED ? 0.8 + 0.18 * Sigmoid.of(point[at]) : trended ? 1 : 0;
    return new Ets(form, alpha, beta, gamma, phi, new Ets.State(level, slope, guess.indices()));
  }
}
