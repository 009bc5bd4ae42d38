package io.swarmcast.model;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.History;
import io.swarmcast.stats.Vectors;
import io.swarmcast.treat.Treatment;
import java.util.Arrays;
import java.util.List;

/**
 * A forecaster with what surrounds every method: the history is treated and its gaps are filled
 * before it, and its forecasts are kept finite and within bounds.
 */
public record SeriesModel(
    Forecaster forecaster, List<Integer> seasons, boolean allowNegative, Treatment treatment) {
  /** A gap at the end is crossed by forecasts for this many horizons, and then at a flat level. */
  private static final int MAX_HORIZONS_CROSSED = 24;

  /**
   * The forecasts from the last known value on, which may lie before the end of the history.
   *
   * @param known the history up to that value, as it was treated
   * @param closed the steps that are zero for certain
   * @param rising true for a counter, which cannot fall below its last value
   */
  public record Continuation(
      Treatment.Repaired known,
      Trajectory ahead,
      boolean[] closed,
      Bounds bounds,
      boolean rising) {}

  /** Refuses a history that is too short for the forecaster. */
  public void check(History observed) {
    if (Vectors.withoutEmptyEnd(observed.values()).length < forecaster.valuesNeeded()) {
      throw new RefusedException(
          "its model needs a history of at least "
              + Text.count(forecaster.valuesNeeded(), "value")
              + ". Give the older rows too");
    }
  }

  /**
   * Forecasts from the last known value, across any empty end and then some steps. They are the
   * model's {@code horizon}, give or take a change of the clocks.
   */
  public Continuation forecast(History observed, int horizon, int steps, Bounds given) {
    int lastKnown = Vectors.withoutEmptyEnd(observed.values()).length;
    int known = Math.max(lastKnown, observed.length() - MAX_HORIZONS_CROSSED * horizon);
    History seen = observed.withSeasons(seasons).head(known);
    Treatment.Repaired repaired = treatment.repair(seen);
    History history = repaired.history();
    double[] values = Vectors.finite(seen.values());
    Bounds bounds = given.given(values, allowNegative);
    boolean rising = treatment.isCounter(seen);
    int n = history.length();
    double[] all = Arrays.copyOf(history.values(), n + observed.length() - known + steps);
    Spread spread = Spread.UNKNOWN;
    for (int origin = n; origin < all.length && !repaired.ended(); origin += horizon) {
      History before = history.withValues(Arrays.copyOf(all, origin));
      Trajectory made =
          restored(forecaster.trajectory(treatment.withoutGrowth(before), horizon), before);
      // Widths hold for one horizon from the last value, and so not beyond a gap.
      spread = origin == n && known == observed.length() ? made.spread() : spread;
      for (int t = origin; t < Math.min(all.length, origin + horizon); t++) {
        double value = made.values()[t - origin];
        boolean usable = Double.isFinite(value) && !(rising && value < all[t - 1]);
        all[t] = bounds.clamp(usable ? value : all[t - 1]);
      }
    }
    double[] ahead = Arrays.stream(all, n, all.length).map(bounds::clamp).toArray();
    boolean[] closed = treatment.closures().closed(history, n, all.length, false);
    Spread held = spread.map(part -> Vectors.of(steps, t -> part[Math.min(t, horizon - 1)]));
    return new Continuation(repaired, new Trajectory(ahead, held), closed, bounds, rising);
  }

  /** Each member's forecast, or the forecaster's own. The history must be repaired and filled. */
  public List<Trajectory> ofMembers(History history, int horizon) {
    History plain = treatment.withoutGrowth(history);
    Bounds bounds = Bounds.NONE.given(history.values(), allowNegative);
    return forecaster.ofMembers(plain, horizon).stream()
        .map(made -> restored(made, history))
        .map(made -> new Trajectory(Vectors.map(made.values(), bounds::clamp), made.spread()))
        .toList();
  }

  private Trajectory restored(Trajectory made, History history) {
    return new Trajectory(
        treatment.restore(made.values(), history),
        made.spread().scaled(part -> treatment.restore(part, history)));
  }
}
