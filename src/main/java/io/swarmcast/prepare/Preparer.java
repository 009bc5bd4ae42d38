package io.swarmcast.prepare;

import io.swarmcast.core.Settings;
import io.swarmcast.stats.Moments;
import java.util.ArrayList;
import java.util.List;

/** Chooses and fits the {@link Preparation} of a series without gaps. */
public record Preparer(Logs logs, Seasonal seasonal) {
  /** When to take logarithms. A series with a value at or below zero never gets them. */
  public enum Logs {
    AUTO,
    ALWAYS,
    NEVER
  }

  /** How to take out the season. */
  public enum Seasonal {
    INDICES,
    NONE
  }

  public static Preparer from(Settings settings) {
    return new Preparer(
        settings.choice("prepare.logs", Logs.class),
        settings.choice("prepare.seasonal", Seasonal.class));
  }

  public Preparation fit(double[] values, List<Integer> seasons) {
    Chain chain = new Chain(values);
    chain.add(new Transform.Rescale(0, Moments.magnitude(values)));
    double least = Moments.min(chain.values);
    if (least > 0
        && (logs == Logs.ALWAYS
            || (logs == Logs.AUTO && SwingTest.growsWithLevel(chain.values, seasons)))) {
      chain.add(new Transform.Logarithm(least / 2));
    }
    if (seasonal == Seasonal.INDICES) {
      for (int season : seasons) {
        SeasonalIndices.estimate(chain.values, season).ifPresent(chain::add);
      }
    }
    double spread = Math.sqrt(Moments.variance(chain.values));
    chain.add(new Transform.Rescale(Moments.mean(chain.values), spread > 0 ? spread : 1));
    return new Preparation(List.copyOf(chain.steps));
  }

  /** The steps so far, and the values as they leave the last one. */
  private static final class Chain {
    final List<Transform> steps = new ArrayList<>();
    double[] values;

    Chain(double[] values) {
      this.values = values;
    }

    void add(Transform step) {
      steps.add(step);
      values = step.applyAll(values, 0);
    }
  }
}
