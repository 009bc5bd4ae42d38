package io.swarmcast.method;

import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.statistical.Arima;
import io.swarmcast.learn.statistical.ArimaFitting;
import io.swarmcast.learn.statistical.Ets;
import io.swarmcast.learn.statistical.EtsFitting;
import io.swarmcast.learn.statistical.Minimiser;
import io.swarmcast.learn.statistical.StatisticalModel;
import io.swarmcast.learn.statistical.Theta;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.model.StatisticalForecaster;
import io.swarmcast.prepare.Patterns;
import io.swarmcast.prepare.Preparation;
import io.swarmcast.prepare.Preparer;
import io.swarmcast.prepare.SeasonFinder;
import io.swarmcast.prepare.Transform;
import io.swarmcast.series.History;
import io.swarmcast.stats.Moments;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The {@code theta}, {@code ets} and {@code arima} methods. */
public record Statistical(Kind kind, Minimiser minimiser) implements Method {
  public static final Statistical THETA = new Statistical(Kind.THETA, Minimiser.SIMPLEX);
  public static final Statistical ETS = new Statistical(Kind.ETS, Minimiser.SIMPLEX);
  public static final Statistical ARIMA = new Statistical(Kind.ARIMA, Minimiser.SIMPLEX);

  /** The family of models. */
  public enum Kind {
    THETA,
    ETS,
    ARIMA
  }

  /** A longer season has too many states to estimate, and is taken out beforehand. */
  private static final int MAX_OWN_SEASON = 24;

  private static final int MAX_VALUES = 1_500;

  /** The same method with a faster and less exact fit, for a member of {@code auto}. */
  public Statistical quick() {
    return new Statistical(kind, Minimiser.GAUSS_NEWTON);
  }

  @Override
  public Plan<Fitted> fit(History history, FitContext context) {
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
              .filter(season -> season > MAX_OWN_SEASON)
              .anyMatch(season -> SeasonFinder.hasSeason(values, season, history.seasons()));
      Preparation preparation =
          longSeason || Patterns.isShortButSeasonal(history)
              ? Preparer.USUAL.fit(values, history.seasons())
              : new Preparation(List.of(new Transform.Rescale(0, Moments.magnitude(values))));
      int period = history.season() <= MAX_OWN_SEASON ? history.season() : 1;
      // Whole cycles are dropped, so that the places in the cycle stay as they are.
      int from = Math.max(0, values.length - MAX_VALUES) / period * period;
      double[] prepared = preparation.apply(Arrays.copyOfRange(values, from, values.length), from);
      StatisticalModel model =
          switch (method.kind) {
            case THETA -> Theta.fit(prepared, period, method.minimiser);
            case ETS -> EtsFitting.best(prepared, period, method.minimiser);
            case ARIMA -> ArimaFitting.best(prepared, period, method.minimiser);
          };
      List<Fact> facts = new ArrayList<>(Fact.of(preparation));
      facts.add(
          model instanceof Ets ets
              ? new Fact.EtsForm(ets.form())
              : model instanceof Arima arima
                  ? new Fact.ArimaOrders(arima.orders())
                  : Fact.Flag.THETA);
      return new Fitted(new StatisticalForecaster(preparation, model, from), FitSummary.of(facts));
    }
  }
}
