package io.swarmcast.features;

import io.swarmcast.core.SharedValue;
import io.swarmcast.covariate.Predictor;
import io.swarmcast.covariate.PredictorReader;
import io.swarmcast.prepare.Level;
import io.swarmcast.series.History;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Turns the values before a forecast origin into a learner's inputs, and its outputs back. */
public sealed interface Framing {
  /** How many values before the origin it needs. */
  int reach();

  /** How many values before the origin it uses, where there are that many. */
  int memory();

  /** The window that ends just before {@code origin}. */
  Frame at(History prepared, int origin);

  /**
   * Inputs, and what was taken out of them and applies to the targets too.
   *
   * @param baseline the forecast that a target of 0 stands for; it repeats if it is short
   */
  record Frame(double[] inputs, double[] baseline, double spread) {
    public double toTarget(double value, int step) {
      return (value - baseline[step % baseline.length]) / spread;
    }

    public double toValue(double target, int step) {
      return target * spread + baseline[step % baseline.length];
    }
  }

  /**
   * The baseline of {@link PooledFeatures}, corrected by a linear model for each step that a group
   * of series shares.
   */
  record Pooled(int season, double[][] coefficients) implements Framing, SharedValue {
    public static final int MIN_VALUES = 8;

    @Override
    public int reach() {
      return MIN_VALUES;
    }

    @Override
    public int memory() {
      return OriginView.memory(season);
    }

    @Override
    public Frame at(History prepared, int origin) {
      return PooledFeatures.at(prepared, origin, season, coefficients.length).frame(coefficients);
    }
  }

  /**
   * The latest values, newest first, less their recent level. That makes a trending series look
   * alike at every origin, with no fitted trend to extrapolate.
   */
  record Lags(int lags, Level level, double spread) implements Framing {
    /** Fits the spread, so that the inputs have a mean square of 1. */
    public static Lags fit(History prepared, int firstOrigin, int lags, Level level) {
      Lags unscaled = new Lags(lags, level, 1);
      double squares = 0;
      for (int origin = firstOrigin; origin <= prepared.length(); origin++) {
        for (double input : unscaled.at(prepared, origin).inputs()) {
          squares += input * input;
        }
      }
      double spread = Math.sqrt(squares / lags / (prepared.length() - firstOrigin + 1));
      return new Lags(lags, level, level.window() > 0 && spread > 1e-9 ? spread : 1);
    }

    @Override
    public int reach() {
      return lags;
    }

    @Override
    public int memory() {
      return Math.max(lags, level.window());
    }

    @Override
    public Frame at(History prepared, int origin) {
      double[] values = prepared.values();
      double recent = level.before(values, origin);
      double[] inputs = new double[lags];
      for (int lag = 0; lag < lags; lag++) {
        inputs[lag] = (values[origin - 1 - lag] - recent) / spread;
      }
      return new Frame(inputs, new double[] {recent}, spread);
    }
  }

  /**
   * Lags, and then the known covariates of each step in turn, in standard units.
   *
   * @param channels the predictors, under the name that saved models know them by
   * @param standards the mean and the standard deviation of each predictor
   */
  record WithCovariates(Lags lags, List<Predictor> channels, double[][] standards, int horizon)
      implements Framing {
    public static WithCovariates fit(
        Lags lags, History history, List<Predictor> channels, int horizon) {
      double[][] standards =
          Stream.of(new PredictorReader(history, 0, history.length()).read(channels))
              .map(Vectors::finite)
              .map(known -> new double[] {Moments.mean(known), Math.sqrt(Moments.variance(known))})
              .toArray(double[][]::new);
      return new WithCovariates(lags, channels, standards, horizon);
    }

    @Override
    public int reach() {
      return lags.reach();
    }

    @Override
    public int memory() {
      return lags.memory();
    }

    @Override
    public Frame at(History prepared, int origin) {
      Frame plain = lags.at(prepared, origin);
      double[][] columns = new PredictorReader(prepared, origin, origin + horizon).read(channels);
      double[] inputs = Arrays.copyOf(plain.inputs(), lags.lags() + horizon * columns.length);
      for (int cell = 0; cell < horizon * columns.length; cell++) {
        int c = cell % columns.length;
        double value = (columns[c][cell / columns.length] - standards[c][0]) / standards[c][1];
        inputs[lags.lags() + cell] = Double.isFinite(value) ? value : 0;
      }
      return new Frame(inputs, plain.baseline(), plain.spread());
    }
  }
}
