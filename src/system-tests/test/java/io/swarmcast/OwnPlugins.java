package io.swarmcast;

import io.swarmcast.optimise.Point;
import io.swarmcast.optimise.Space;
import io.swarmcast.plugin.Fitting;
import io.swarmcast.plugin.LearnerPlugin;
import io.swarmcast.plugin.LossPlugin;
import io.swarmcast.plugin.MethodPlugin;
import io.swarmcast.plugin.Parameter;
import io.swarmcast.plugin.Plugin;
import io.swarmcast.plugin.Plugins;
import io.swarmcast.plugin.ProblemPlugin;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Plug-ins of each kind, registered in this JVM until it is closed. */
public final class OwnPlugins implements AutoCloseable {
  /** Each step is its mean plus a share of the latest input. A share above 5 makes it throw. */
  public static final class Lean implements LearnerPlugin {
    @Override
    public String name() {
      return "lean";
    }

    @Override
    public List<Parameter> parameters() {
      return List.of(new Parameter("share", 0.5, 0, 10));
    }

    @Override
    public double[] fit(double[][] inputs, double[][] targets, Fitting fitting) {
      if (fitting.parameter("share") > 5) {
        throw new ArithmeticException("too steep");
      }
      double[] model =
          Vectors.concat(
              new double[] {fitting.parameter("share")},
              Stream.of(Vectors.transpose(targets)).mapToDouble(Moments::mean).toArray());
      // What it does to its arguments must reach no other fit.
      Stream.of(inputs).forEach(row -> Arrays.fill(row, Double.NaN));
      return model;
    }

    @Override
    public double[] predict(double[] model, double[] inputs) {
      return Vectors.of(model.length - 1, step -> model[step + 1] + model[0] * inputs[0]);
    }
  }

  /** The last value plus {@code lift}, which is wrong by default. From 8 on its fit hangs. */
  public record Lifted(int version) implements MethodPlugin {
    @Override
    public String name() {
      return "lifted";
    }

    @Override
    public List<Parameter> parameters() {
      return List.of(new Parameter("lift", 5, -10, 10));
    }

    @Override
    public double[] fit(double[] values, int season, int horizon, Fitting fitting) {
      while (fitting.parameter("lift") >= 8 && !Thread.interrupted()) {
        java.util.concurrent.locks.LockSupport.park();
      }
      return new double[] {fitting.parameter("lift")};
    }

    @Override
    public double[] forecast(double[] model, double[] values, int season, int horizon) {
      return Vectors.filled(horizon, values[values.length - 1] + model[0]);
    }
  }

  /** Too little costs nine times as much as too much. */
  public static final class Shortage implements LossPlugin {
    @Override
    public String name() {
      return "shortage";
    }

    @Override
    public double loss(double[] actual, double[] forecast) {
      return Moments.sum(
          Vectors.map(Vectors.minus(actual, forecast), miss -> miss > 0 ? 9 * miss : -miss));
    }
  }

  public static final class Bowl implements ProblemPlugin {
    @Override
    public String name() {
      return "bowl";
    }

    @Override
    public Space space() {
      return Space.empty().withReal("x", -5, 5).withChoice("c", "=a", "<b>");
    }

    @Override
    public double of(Point point) {
      return Math.abs(point.real("x") - 2) + (point.choice("c").equals("<b>") ? 0 : 1);
    }
  }

  private static final List<Plugin> ALL =
      List.of(new Lean(), new Lifted(1), new Shortage(), new Bowl());

  public OwnPlugins() {
    ALL.forEach(Plugins::register);
  }

  /** Flat series with a little noise, for which the right lift is 0. */
  public static List<Series> flat(int count, int length) {
    return Indices.map(
        count,
        at ->
            Series.of(
                "s" + at,
                LocalDate.of(2020, 1, 1),
                "daily",
                Vectors.map(Samples.noise(length, at), noise -> 100 + noise / 10)));
  }

  @Override
  public void close() {
    ALL.forEach(plugin -> Plugins.unregister(plugin.name()));
  }
}
