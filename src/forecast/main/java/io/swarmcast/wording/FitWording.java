package io.swarmcast.wording;

import io.swarmcast.core.Text;
import io.swarmcast.features.LevelRule;
import io.swarmcast.learn.Learner;
import io.swarmcast.learn.PluginLearner;
import io.swarmcast.learn.fnn.BackpropLearner;
import io.swarmcast.learn.fnn.BfgsLearner;
import io.swarmcast.learn.fnn.FnnLearner;
import io.swarmcast.learn.lazy.LazyLearner;
import io.swarmcast.learn.ncstar.NcstarLearner;
import io.swarmcast.learn.regression.ArLearner;
import io.swarmcast.learn.regression.MarsLearner;
import io.swarmcast.learn.regression.SvrLearner;
import io.swarmcast.learn.statistical.Arima;
import io.swarmcast.learn.statistical.Ets;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.Fallback;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The words for each {@link Fact} and {@link Fallback}. */
public final class FitWording {
  private FitWording() {}

  /** A phrase for each fact, and then one for each member. */
  public static List<String> phrases(FitSummary summary) {
    List<String> phrases = new ArrayList<>(of(summary.facts()));
    int[] percents =
        percents(summary.members().stream().mapToDouble(FitSummary.Member::weight).toArray());
    for (int m = 0; m < percents.length; m++) {
      FitSummary.Member member = summary.members().get(m);
      phrases.add(
          Text.format(
              "%d%% %s (%s)", percents[m], member.name(), String.join(", ", of(member.facts()))));
    }
    return phrases;
  }

  /** Whole percentages that add up to 100: the largest remainders are rounded up. */
  public static int[] percents(double[] weights) {
    double[] exact = Vectors.divided(weights, Moments.sum(weights) / 100);
    int[] whole = DoubleStream.of(exact).mapToInt(share -> (int) share).toArray();
    Indices.ascending(IntStream.range(0, whole.length), m -> (int) exact[m] - exact[m])
        .limit(Math.max(0, 100 - IntStream.of(whole).sum()))
        .forEach(m -> whole[m]++);
    return whole;
  }

  public static List<String> of(List<Fact> facts) {
    return facts.stream().map(FitWording::of).toList();
  }

  public static String of(Fact fact) {
    if (fact instanceof Fact.Flag flag) {
      return of(flag);
    } else if (fact instanceof Fact.Season season) {
      return "season " + season.period();
    } else if (fact instanceof Fact.OutliersReplaced outliers) {
      return Text.count(outliers.count(), "outlier") + " replaced";
    } else if (fact instanceof Fact.LevelRemoved level) {
      return of(level.rule());
    } else if (fact instanceof Fact.LearnerChosen chosen) {
      return of(chosen.learner());
    } else if (fact instanceof Fact.ByPlugin plugin) {
      return "the plug-in " + plugin.name();
    } else if (fact instanceof Fact.Size size) {
      return of(size);
    } else if (fact instanceof Fact.PooledOver pooled) {
      return "pooled over " + Text.count(pooled.series(), "series");
    } else if (fact instanceof Fact.CovariatesUsed used) {
      return "using " + Text.some(used.names().stream().map(Text::printable).toList(), 4);
    } else if (fact instanceof Fact.Treated treated) {
      return FindingWording.phrase(treated.finding());
    } else if (fact instanceof Fact.EtsForm ets) {
      return of(ets.form());
    } else if (fact instanceof Fact.ArimaOrders arima) {
      return of(arima.orders());
    } else if (fact instanceof Fact.OfLifecycle stage) {
      return of(stage);
    }
    return ((Fact.Recorded) fact).words();
  }

  private static String of(Fact.OfLifecycle fact) {
    if (fact instanceof Fact.BorrowsFrom like) {
      return "new, so it borrows from " + Text.quote(like.id());
    } else if (fact instanceof Fact.BorrowsFromPeers peers) {
      return "new, so it borrows from " + Text.count(peers.count(), "peer");
    } else if (fact instanceof Fact.Succeeds before) {
      return "continues " + Text.quote(before.id());
    }
    return fact instanceof Fact.Starts first
        ? "starts at " + first.time()
        : "ends at " + ((Fact.Ends) fact).time();
  }

  private static String of(Fact.Flag flag) {
    return switch (flag) {
      case PARTS_CHANGE -> "added up again from parts that start or end";
      case LOGS -> "logs";
      case X12_ADJUSTED -> "X-12 adjustment";
      case STEADY_LEVEL -> "steady level";
      case WANDERING_LEVEL -> "wandering level";
      case LEANS_ON_PEERS -> "leaning on its group";
      case DETRENDED -> "trend taken out";
      case RUN_AS_DIRECT -> "run as direct, since this learner fits each step alone";
      case NOT_STATIONARY -> "not stationary by the Dickey-Fuller test";
      case LINEAR -> "linear by the linearity test";
      case DATE_EFFECTS -> "effects of the calendar";
      case COVARIATES_IGNORED -> "covariates ignored";
      case AUTOREGRESSION -> "a regression for each step";
      case NEWCOMER -> "new to the model, so served by what it learned across its other series";
      case THETA -> "Theta";
      case NAIVE -> "naive";
      case SEASONAL_NAIVE -> "seasonal naive";
      case RECENT_MEAN -> "recent mean";
      case DEMAND_RATE -> "mean rate of demand";
    };
  }

  private static String of(LevelRule rule) {
    return switch (rule) {
      case SMOOTHED -> "smoothed level";
      case MEAN -> "level from the window's mean";
      case LAST -> "level from the last value";
      case NONE -> "level kept";
    };
  }

  private static String of(Fact.Size size) {
    String noun =
        switch (size.dimension()) {
          case LAGS -> "lag";
          case HIDDEN_UNITS -> "hidden unit";
          case REGIMES -> "regime";
        };
    return (size.min() == size.max() ? "" : size.min() + " to ") + Text.count(size.max(), noun);
  }

  private static String of(Learner learner) {
    if (learner instanceof FnnLearner fnn) {
      return decay(fnn.decay());
    } else if (learner instanceof BfgsLearner bfgs) {
      return "BFGS, " + decay(bfgs.decay());
    } else if (learner instanceof PluginLearner own) {
      return "the plug-in " + own.call().plugin().name();
    } else if (learner instanceof LazyLearner lazy) {
      return "neighbours by "
          + (lazy.byAutocorrelation() ? "autocorrelation" : "leave-one-out error");
    } else if (learner instanceof NcstarLearner ncstar) {
      return switch (ncstar.optimiser()) {
        case MEMETIC -> "NCSTAR by MA-LS-Chains";
        case GRID -> "NCSTAR by grid and BFGS";
        case BOX -> "NCSTAR by grid and bounded BFGS";
      };
    }
    return Map.of(
            BackpropLearner.class,
            "back-propagation",
            SvrLearner.class,
            "support vectors",
            ArLearner.class,
            "least squares",
            MarsLearner.class,
            "adaptive splines")
        .getOrDefault(learner.getClass(), learner.getClass().getSimpleName());
  }

  private static String decay(double decay) {
    return "weight decay " + BigDecimal.valueOf(decay).stripTrailingZeros().toPlainString();
  }

  private static String of(Ets.Form form) {
    return Stream.of(form.error(), form.trend(), form.season())
        .map(part -> part == Ets.Part.DAMPED ? "Ad" : part.name().substring(0, 1))
        .collect(Collectors.joining(",", "ETS(", ")"));
  }

  private static String of(Arima.Orders orders) {
    boolean seasonal = orders.seasonalP() + orders.seasonalD() + orders.seasonalQ() > 0;
    return Text.format("ARIMA(%d,%d,%d)", orders.p(), orders.d(), orders.q())
        + (seasonal
            ? Text.format("(%d,%d,%d)", orders.seasonalP(), orders.seasonalD(), orders.seasonalQ())
            : "");
  }

  /** Why a simpler method stood in, if one did. */
  public static Optional<String> fallback(FitSummary summary) {
    return Optional.ofNullable(summary.fallback()).map(FitWording::of);
  }

  private static String of(Fallback fallback) {
    if (fallback instanceof Fallback.Reason reason) {
      return switch (reason) {
        case CONSTANT -> "constant, so naive was used";
        case UNDER_ONE_CYCLE -> "shorter than one season, so naive was used";
        case UNDER_TWO_CYCLES -> "under two cycles that repeat closely, so seasonal naive was used";
        case TOO_LITTLE_TO_POOL -> "too little data to pool, so the series' own networks were used";
        case TOO_FEW_ROWS -> "too little data for this learner, so theta was used";
        case OUT_OF_TIME -> "the time limit was reached, so theta was used";
      };
    } else if (fallback instanceof Fallback.TooShortToFit fit) {
      return "under " + fit.needed() + " values, so their recent mean was used";
    } else if (fallback instanceof Fallback.TooShortToLearn learn) {
      return "under the "
          + learn.needed()
          + " values needed to learn this horizon, so theta was used";
    }
    return ((Fallback.Recorded) fallback).words();
  }
}
