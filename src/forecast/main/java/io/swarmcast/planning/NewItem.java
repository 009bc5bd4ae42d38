package io.swarmcast.planning;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Text;
import io.swarmcast.interval.Interval;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.pipeline.MethodFit;
import io.swarmcast.pipeline.Split;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Covariates;
import io.swarmcast.series.Seasons;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An item with too little history of its own. Its donors' models forecast it under its own plan of
 * covariates, its latest values set the level, and its own model takes over as they add up.
 */
record NewItem(Item item, Donors donors) {
  private static final int MIN_OWN_VALUES = 8;
  private static final int DAYS_TO_TAKE_OVER = 182;
  private static final int MAX_SEASONS_TO_TAKE_OVER = 26;

  /** Its level comes from so many seasons of its latest values, and at most so many horizons. */
  private static final int SEASONS_COMPARED = 4;

  private static final int MAX_HORIZONS_COMPARED = 8;

  /**
   * How far two items' levels drift apart within weeks, in logarithms. No number of values removes
   * it.
   */
  private static final double DRIFT = 0.1;

  /** A normal distribution's 80% interval, in standard deviations. */
  private static final double WIDTH_OF_80 = 2.563;

  /**
   * So much of the donors' mean misfit is added to each one's, so that none gets all the weight by
   * luck.
   */
  private static final double MISFIT_SHARED = 0.25;

  /** What one donor's model expects of the item: of its latest values, and of the horizon. */
  private record Loan(
      Donors.Donor donor, SplitOutcome source, SplitResult.Run run, double[] expected) {
    double[] ahead() {
      return run.fit().predictions().get(0).values();
    }
  }

  /** The weight of a series' own model: none for two seasons, and all about half a year later. */
  static double ownWeight(Series series) {
    int season = Seasons.shortest(series.timeline().seasons());
    int first = Math.max(MIN_OWN_VALUES, 2 * season);
    int span =
        Math.max(
            Math.max(season, MIN_OWN_VALUES),
            Math.min(
                series.timeline().stepsIn(DAYS_TO_TAKE_OVER), MAX_SEASONS_TO_TAKE_OVER * season));
    return Vectors.clamp((Splicing.valuesIn(series) - first) / (double) span, 0, 1);
  }

  /** How many of its latest values are set against the donors'. */
  private int compared(int horizon) {
    Series own = item.history();
    int wanted =
        Math.max(MIN_OWN_VALUES, SEASONS_COMPARED * Seasons.shortest(own.timeline().seasons()));
    return Splicing.valuesIn(own) == 0
        ? 0
        : Math.min(own.length(), Math.min(wanted, MAX_HORIZONS_COMPARED * horizon));
  }

  /** How many steps before now each forecast of a donor starts. The last is that of the horizon. */
  private int[] leads(int horizon) {
    return IntStream.concat(
            IntStream.iterate(compared(horizon), back -> back > 0, back -> back - horizon),
            IntStream.of(0))
        .toArray();
  }

  /**
   * The histories that its donors' models are to continue: each donor's own, and then the item's
   * plan.
   */
  List<Split> questions(Function<String, SplitOutcome> fitted, int horizon) {
    List<Split> splits = new ArrayList<>();
    for (Donors.Donor donor : donors.all()) {
      Split own = fitted.apply(donor.series().id()).split();
      Series series = own.series();
      long now = series.timeline().nearest(Splicing.endOf(item.history())) + 1;
      for (int back : leads(horizon)) {
        int length = (int) Math.max(1, now - back);
        Series planned =
            Splicing.spliced(
                series.id(),
                series.timeline(),
                Splicing.valuesOn(series, series.timeline(), length),
                List.of(
                    new Splicing.Source(withoutStatics(item.history()), length),
                    new Splicing.Source(series, 0)));
        splits.add(Split.atEnd(planned.withUnknownFuture(horizon), own.bounds()));
      }
    }
    return splits;
  }

  /** A donor's model knows the donor by them. */
  private static Series withoutStatics(Series series) {
    Covariates all = series.covariates();
    return series.withCovariates(
        all.without(
            all.columns().stream()
                .filter(one -> one.role() == Covariate.Role.STATIC)
                .map(Covariate::name)
                .toList()));
  }

  /**
   * {@code answers} are to its {@link #questions}, and {@code own} is null while it has no model of
   * its own.
   */
  SplitOutcome outcome(List<SplitOutcome> answers, @Nullable SplitOutcome own, int horizon) {
    List<Loan> loans = loansIn(answers, horizon);
    if (loans.isEmpty()) {
      SplitOutcome first = answers.get(leads(horizon).length - 1);
      return item.failure(
          Text.format(
              "it borrows from %s, which has no forecast: %s",
              Text.quote(first.split().id()), Item.reasonOf(first.outcome())));
    }
    double[] sold = Vectors.last(item.history().values(), compared(horizon));
    double[] weights = weightsOf(loans, sold);
    Loan nearest = loans.get(Indices.argMax(weights.length, at -> weights[at]));
    double trust = trustIn(sold, nearest);
    double[] values = new double[horizon];
    for (int at = 0; at < weights.length; at++) {
      Vectors.add(values, weights[at] * levelOf(loans.get(at), sold, trust), loans.get(at).ahead());
    }
    SplitResult.Run ownRun =
        own == null ? null : own.outcome().completed().map(SplitResult::first).orElse(null);
    double ownWeight = ownRun == null ? 0 : ownWeight(item.history());
    double[] ownValues = ownRun == null ? values : ownRun.fit().predictions().get(0).values();
    double[] blend =
        Vectors.of(horizon, t -> (1 - ownWeight) * values[t] + ownWeight * ownValues[t]);
    boolean hasOwnSpread = own != null && ownRun != null && ownWeight >= 0.5;
    SplitResult.Run shape = hasOwnSpread ? requireNonNull(ownRun) : nearest.run;
    double doubt = (1 - ownWeight) * StrictMath.hypot(donors.doubt() * Math.sqrt(1 - trust), DRIFT);
    MethodFit fit =
        shape.fit().resizedTo(blend).map(prediction -> prediction.withLevelDoubt(doubt));
    return item.outcome(
        new SplitResult.Run(
            hasOwnSpread ? fit : fit.summarisedAs(FitSummary.of(List.of())), shape.assessment()),
        hasOwnSpread ? requireNonNull(own) : nearest.source,
        List.of(donors.origin()));
  }

  private List<Loan> loansIn(List<SplitOutcome> answers, int horizon) {
    int each = leads(horizon).length;
    List<Loan> loans = new ArrayList<>();
    for (int at = 0; at < donors.all().size(); at++) {
      List<SplitOutcome> own = answers.subList(at * each, (at + 1) * each);
      double[] expected =
          own.stream()
              .flatMapToDouble(
                  one ->
                      DoubleStream.of(
                          one.outcome()
                              .completed()
                              .map(result -> result.first().fit().predictions().get(0).values())
                              .orElseGet(() -> Vectors.filled(horizon, Double.NaN))))
              .limit(compared(horizon))
              .toArray();
      Donors.Donor donor = donors.all().get(at);
      SplitOutcome ahead = own.get(each - 1);
      ahead
          .outcome()
          .completed()
          .ifPresent(result -> loans.add(new Loan(donor, ahead, result.first(), expected)));
    }
    return loans;
  }

  private static int[] known(double[] sold, Loan loan) {
    return Indices.where(sold.length, t -> !Double.isNaN(sold[t] + loan.expected[t]));
  }

  /** The item's level over the donor's in its latest values; NaN where they cannot tell. */
  private static double seenLevel(Loan loan, double[] sold) {
    int[] known = known(sold, loan);
    double expected = Moments.sum(Vectors.at(known, t -> loan.expected[t]));
    double total = Moments.sum(Vectors.at(known, t -> sold[t]));
    // Nothing sold means a low rate, and not none at all.
    double level =
        (total == 0 ? Math.min(0.5, expected * loan.donor.level() / 2) : total) / expected;
    return level > 0 && Double.isFinite(level) ? level : Double.NaN;
  }

  private static double levelOf(Loan loan, double[] sold, double trust) {
    double seen = seenLevel(loan, sold);
    double given = loan.donor.level();
    return Double.isNaN(seen) ? given : given * StrictMath.pow(seen / given, trust);
  }

  /**
   * How far its own values overrule the level that it was given: the less noisy they are, the
   * further.
   */
  private double trustIn(double[] sold, Loan loan) {
    if (Double.isNaN(seenLevel(loan, sold))) {
      return 0;
    }
    Interval usual = loan.run.distribution(0, false).interval(80);
    double noise =
        Moments.sum(Vectors.minus(usual.upper(), usual.lower()))
            / WIDTH_OF_80
            / Math.abs(Moments.sum(loan.ahead()));
    double prior = donors.doubt() * donors.doubt();
    return Double.isFinite(noise) ? prior / (prior + noise * noise / known(sold, loan).length) : 0;
  }

  /** The donors whose shape has fitted its values count more. */
  private static double[] weightsOf(List<Loan> loans, double[] sold) {
    double[] misfits =
        Vectors.of(
            loans.size(),
            at -> {
              Loan loan = loans.get(at);
              double level = seenLevel(loan, sold);
              return Moments.mean(
                  Vectors.at(known(sold, loan), t -> Math.abs(sold[t] - level * loan.expected[t])));
            });
    double usual = Measure.meanOfDefined(DoubleStream.of(misfits));
    double[] weights =
        Vectors.map(
            misfits,
            misfit ->
                usual > 0 && misfit >= 0 ? StrictMath.pow(misfit / usual + MISFIT_SHARED, -4) : 1);
    return Vectors.divided(weights, Moments.sum(weights));
  }
}
