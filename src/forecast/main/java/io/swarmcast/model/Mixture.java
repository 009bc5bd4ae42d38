package io.swarmcast.model;

import io.swarmcast.prepare.Outliers;
import io.swarmcast.series.History;
import io.swarmcast.structural.Effects;
import java.util.ArrayList;
import java.util.List;

/**
 * A forecast combination. Structural and tabular members read the covariates themselves. The others
 * see the history without the effects, which are put back into their forecasts.
 *
 * @param ofMeans true for sparse demand, whose median is often zero and no rate to plan with
 */
public record Mixture(
    List<Forecaster> members, Mix mix, Effects effects, boolean replacesOutliers, boolean ofMeans)
    implements Forecaster {
  /** More than any member looks back over. Older values would only cost their adjustment. */
  private static final int MIN_VALUES_READ = 3_000;

  private static final int CYCLES_READ = 16;

  @Override
  public int valuesNeeded() {
    return members.stream().mapToInt(Forecaster::valuesNeeded).max().orElse(1);
  }

  @Override
  public double[] forecast(History history, int horizon) {
    return trajectory(history, horizon).values();
  }

  @Override
  public Trajectory trajectory(History history, int horizon) {
    return mix.apply(ofMembers(history, horizon), horizon);
  }

  @Override
  public List<Trajectory> ofMembers(History whole, int horizon) {
    History history =
        whole.last(
            Math.max(
                MIN_VALUES_READ,
                (long) CYCLES_READ * whole.seasons().stream().reduce(1, Math::max)));
    History guarded = effects.withinTheRanges(history);
    History plain = null;
    List<Trajectory> made = new ArrayList<>();
    for (Forecaster member : members) {
      if (member instanceof StructuralForecaster) {
        made.add(member.trajectory(history, horizon));
      } else if (member instanceof TabularForecaster tabular) {
        Effects unseen = effects.unseenByTables(history);
        History seen = guarded.withValues(unseen.remove(history).values());
        made.add(restored(tabular.trajectory(seen, horizon, ofMeans), unseen, history));
      } else {
        plain = plain == null ? plain(guarded, history) : plain;
        made.add(restored(member.trajectory(plain, horizon), effects, history));
      }
    }
    return made;
  }

  /** True if a structural member has found little but noise beside its terms. */
  public boolean isCalm() {
    return members.stream()
        .anyMatch(
            member -> member instanceof StructuralForecaster own && own.model().filter().isCalm());
  }

  private History plain(History guarded, History history) {
    History adjusted = guarded.withValues(effects.remove(history).values());
    return replacesOutliers ? Outliers.withoutRecentOnes(adjusted) : adjusted;
  }

  private static Trajectory restored(Trajectory made, Effects effects, History history) {
    if (effects.isEmpty()) {
      return made;
    }
    double[] values = effects.restore(made.values(), history);
    Spread spread =
        effects.link().multiplies()
            ? made.spread().scaled(part -> effects.restore(part, history))
            : made.spread();
    return new Trajectory(values, spread.doubted(effects.doubt(values, history)));
  }
}
