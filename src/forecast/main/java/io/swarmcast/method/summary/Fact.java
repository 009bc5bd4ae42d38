package io.swarmcast.method.summary;

import io.swarmcast.covariate.Predictor;
import io.swarmcast.features.LevelRule;
import io.swarmcast.learn.Learner;
import io.swarmcast.learn.statistical.Arima;
import io.swarmcast.learn.statistical.Ets;
import io.swarmcast.prepare.Preparation;
import io.swarmcast.prepare.Transform;
import io.swarmcast.structural.Effects;
import io.swarmcast.treat.Finding;
import java.util.ArrayList;
import java.util.List;

/** One thing that was chosen or found in a fit, for the summary and the report to put in words. */
public sealed interface Fact {
  /** A fact without figures. */
  enum Flag implements Fact {
    LOGS,
    X12_ADJUSTED,

    DETRENDED,
    RUN_AS_DIRECT,
    NOT_STATIONARY,
    LINEAR,
    THETA,
    NAIVE,
    SEASONAL_NAIVE,
    RECENT_MEAN,
    DEMAND_RATE,
    AUTOREGRESSION,
    NEWCOMER,
    STEADY_LEVEL,
    WANDERING_LEVEL,
    LEANS_ON_PEERS,
    DATE_EFFECTS,
    COVARIATES_IGNORED,
    PARTS_CHANGE
  }

  /** What a {@link Size} counts. */
  enum Dimension {
    LAGS,
    HIDDEN_UNITS,
    REGIMES
  }

  /** Seasonal indices were taken out. */
  record Season(int period) implements Fact {}

  /** So many outliers were replaced. */
  record OutliersReplaced(int count) implements Fact {}

  /** How each window's level was taken out. */
  record LevelRemoved(LevelRule rule) implements Fact {}

  /** The variant of the learner that validated best. */
  record LearnerChosen(Learner learner) implements Fact {}

  /** A user's method made the model. */
  record ByPlugin(String name) implements Fact {}

  /** The range of a size over the segments' models. */
  record Size(Dimension dimension, int min, int max) implements Fact {}

  /** The model was fitted across so many series. */
  record PooledOver(int series) implements Fact {}

  /** The form of ETS that was chosen. */
  record EtsForm(Ets.Form form) implements Fact {}

  /** The orders of ARIMA that were chosen. */
  record ArimaOrders(Arima.Orders orders) implements Fact {}

  /** The covariates and events that a model learned from. */
  record CovariatesUsed(List<String> names) implements Fact {
    public static CovariatesUsed of(List<Predictor> predictors) {
      return new CovariatesUsed(predictors.stream().map(Predictor::name).distinct().toList());
    }
  }

  /** Something in the history that was treated. */
  record Treated(Finding finding) implements Fact {}

  /** What the planner's lifecycle has made of a forecast. */
  sealed interface OfLifecycle extends Fact {}

  /** A new item has the shape and the effects of this series. */
  record BorrowsFrom(String id) implements OfLifecycle {}

  /** A new item has those of so many peers. */
  record BorrowsFromPeers(int count) implements OfLifecycle {}

  /** It continues this series' history. */
  record Succeeds(String id) implements OfLifecycle {}

  /** It is zero before this time. */
  record Starts(String time) implements OfLifecycle {}

  /** It is zero after this time. */
  record Ends(String time) implements OfLifecycle {}

  /** From a saved model, which keeps its facts in words. */
  record Recorded(String words) implements Fact {}

  /** The steps of a preparation that a reader would want to know of. */
  static List<Fact> of(Preparation preparation) {
    List<Fact> facts = new ArrayList<>();
    for (Transform step : preparation.steps()) {
      if (step instanceof Transform.Logarithm) {
        facts.add(Flag.LOGS);
      } else if (step instanceof Transform.Factors) {
        facts.add(Flag.X12_ADJUSTED);

      } else if (step instanceof Transform.Trend) {
        facts.add(Flag.DETRENDED);
      } else if (step instanceof Transform.Season season) {
        facts.add(new Season(season.indices().length));
      }
    }
    return facts;
  }

  static List<Fact> of(Effects effects) {
    List<Fact> facts = new ArrayList<>();
    if (!effects.names().isEmpty()) {
      facts.add(new CovariatesUsed(effects.names()));
    }
    if (effects.terms().anyMatch(term -> term.name().isEmpty())) {
      facts.add(Flag.DATE_EFFECTS);
    }
    return facts;
  }
}
