package io.swarmcast.strategy;

import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.classic.ArimaFitting;
import io.swarmcast.learn.classic.ClassicModel;
import io.swarmcast.learn.classic.EtsFitting;
import io.swarmcast.learn.classic.Theta;
import io.swarmcast.model.Classic;
import io.swarmcast.prepare.Preparation;
import io.swarmcast.prepare.Preparer;
import io.swarmcast.prepare.SeasonalIndices;
import io.swarmcast.prepare.Transform;
import io.swarmcast.stats.Moments;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The {@code theta}, {@code ets} and {@code arima} methods. */
public enum Statistical implements Method {
  THETA,
  ETS,
  ARIMA;

  /** A longer season has too many states to estimate, and is taken out beforehand. */
  private static final int LONGEST_OWN_SEASON = 24;

  private static final int MOST_VALUES = 1_500;

  @Override
  public Plan<Fitted> fit(History history, Brief brief) {
    return Plan.run(new Fit(this, history));
  }

  private record Fit(Statistical method, History history) implements Task<Fitted> {
    @Override
    public Fitted run(Workspace workspace) {
      double[] values = history.values();
      if (history.isConstant()) {
        return Fitted.constant();
      }
      boolean longSeason =
          history.seasons().stream()
              .anyMatch(
                  season ->
                      season > LONGEST_OWN_SEASON
                          && SeasonalIndices.estimate(
                                  Preparer.USUAL
                                      .fit(
                                          values,
                                          history.seasons().stream()
                                              .filter(shorter -> shorter < season)
                                              .toList())
                                      .apply(values, 0),
                                  season)
                              .isPresent());
      Preparation preparation =
          longSeason || history.isShortButSeasonal()
              ? Preparer.USUAL.fit(values, history.seasons())
              : new Preparation(List.of(new Transform.Rescale(0, Moments.magnitude(values))));
      int period = history.season() <= LONGEST_OWN_SEASON ? history.season() : 1;
      // Whole cycles are dropped, so that the places in the cycle stay as they are.
      int from = Math.max(0, values.length - MOST_VALUES) / period * period;
      double[] prepared = preparation.apply(Arrays.copyOfRange(values, from, values.length), from);
      ClassicModel model =
          switch (method) {
            case THETA -> Theta.fit(prepared, period);
            case ETS -> EtsFitting.best(prepared, period);
            case ARIMA -> ArimaFitting.best(prepared, period);
          };
      return new Fitted(
          new Classic(preparation, model, from),
          Account.of(
              Stream.concat(preparation.describe().stream(), Stream.of(model.describe()))
                  .toArray(String[]::new)));
    }
  }
}
