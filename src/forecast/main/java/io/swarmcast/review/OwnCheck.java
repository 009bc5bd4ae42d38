package io.swarmcast.review;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.Text;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.pipeline.HoldoutScore;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.History;
import io.swarmcast.series.Periods;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.PrefixSums;
import io.swarmcast.stats.Vectors;
import io.swarmcast.treat.Finding;
import io.swarmcast.wording.FindingWording;
import io.swarmcast.wording.FitWording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Compares a forecast with what its own series has ever done, and with what its fit found. */
public final class OwnCheck {
  /** One hold-out is short, so an error must exceed seasonal naive's by this factor to count. */
  private static final double CLEARLY_WORSE = 1.25;

  /** A mean may pass all earlier ones by this share of them, or by the largest move so far. */
  private static final double MARGIN = 0.25;

  /** One step may be so many times the largest value. */
  private static final double MAX_PEAK = 2;

  /** A forecast is next to nothing under this share of what the series usually sells. */
  private static final double NEXT_TO_NOTHING = 0.15;

  /** Fewer units over the horizon may well be none. */
  private static final double MIN_UNITS = 5;

  /** A plan is far out beyond this share of the range that was seen; a drifting index seldom is. */
  private static final double FAR_OUT = 0.25;

  /**
   * The share of a series' units that a pattern without a date puts at stake, such as closed days.
   */
  private static final double SETTLED = 0.02;

  /** The same for a fallback, and for a series that a saved model has not seen. */
  private static final double UNTESTED = 0.3;

  private static final int MIN_VALUES = 8;

  private final Delivered made;
  private final History history;
  private final int horizon;
  private final List<Doubt> doubts = new ArrayList<>();

  private OwnCheck(Delivered made) {
    this.made = made;
    history = made.history();
    horizon = made.values().length;
  }

  /** The largest stake comes first. */
  public static List<Doubt> of(Delivered made) {
    OwnCheck check = new OwnCheck(made);
    check.fit();
    check.plans();
    check.events();
    if (!made.followsLifecycle()
        && !check.bounds()
        && Vectors.finite(check.history.values()).length >= MIN_VALUES) {
      check.level();
    }
    check.doubts.sort(Comparator.comparingDouble(doubt -> -doubt.stake()));
    return List.copyOf(check.doubts);
  }

  private void add(double stake, String format, Object... details) {
    doubts.add(new Doubt(Text.format(format, details), Bounds.NONE.clamp(stake), false));
  }

  private void fit() {
    double volume = Bounds.NONE.clamp(made.volume());
    for (Finding finding : made.summary().findings()) {
      // Half of a cause's weight is gone after one horizon, and most after three.
      double age = finding.age() / (double) horizon;
      double weight = finding.age() < 0 ? SETTLED : 1 / (1 + age * age);
      double units =
          finding.kind() == Finding.Kind.DISCONTINUED
              ? horizon * Math.abs(made.meanFrom(0, history.length()))
              : volume;
      doubts.add(
          new Doubt(FindingWording.phrase(finding), Bounds.NONE.clamp(weight * units), true));
    }
    FitWording.fallback(made.summary())
        .ifPresent(why -> doubts.add(new Doubt(why, UNTESTED * volume, true)));
    if (made.summary().facts().contains(Fact.Flag.NEWCOMER)) {
      add(UNTESTED * volume, "%s", FitWording.of(Fact.Flag.NEWCOMER));
    }
    made.summary().facts().stream()
        .filter(fact -> fact instanceof Fact.BorrowsFrom || fact instanceof Fact.BorrowsFromPeers)
        .forEach(fact -> add(UNTESTED * volume, "%s", FitWording.of(fact)));
    HoldoutScore score = made.score();
    if (score != null && score.error() > CLEARLY_WORSE * score.naiveError()) {
      doubts.add(
          new Doubt(
              "seasonal naive did clearly better on the hold-out",
              Bounds.NONE.clamp(horizon * (score.error() - score.naiveError())),
              true));
    }
  }

  private void plans() {
    if (made.summary().facts().contains(Fact.Flag.COVARIATES_IGNORED)) {
      return;
    }
    for (Covariate column : history.covariates().columns()) {
      if (column.role() == Covariate.Role.KNOWN && column.categories().isEmpty()) {
        int n = history.length();
        double[] all = Vectors.of(n + horizon, t -> history.covariates().at(column, t));
        plan(column.name(), Vectors.finite(Arrays.copyOf(all, n)), Vectors.last(all, horizon));
      }
    }
  }

  /** An event is overdue if the horizon passes a year since its last date. */
  private void events() {
    LapsedEvents.of(history, made.summary())
        .forEach(
            (name, last) -> {
              Periods ahead =
                  Periods.of(history.timeline(), history.length(), history.length() + horizon);
              double[] due = new double[horizon];
              ahead.addOverlap(last.plusYears(1).toEpochDay(), last.plusYears(1).toEpochDay(), due);
              if (Moments.sum(due) > 0 && !made.summary().isRecorded()) {
                add(
                    made.volume() / horizon,
                    "the event %s was last on %s and has no date ahead, so the forecast leaves it out",
                    Text.quote(name),
                    last);
              }
            });
  }

  private void plan(String name, double[] seen, double[] planned) {
    double low = Moments.min(seen);
    double high = Moments.max(seen);
    double[] beyond =
        Vectors.map(
            planned, value -> Double.isNaN(value) ? 0 : Math.max(low - value, value - high));
    int[] far = Indices.where(horizon, t -> beyond[t] > FAR_OUT * (high - low));
    if (seen.length > 0 && far.length > 0) {
      int worst = Indices.argMax(horizon, t -> beyond[t]);
      add(
          made.volume() * far.length / horizon,
          "%s is planned at %s for %s, but was only seen from %s to %s, so its effect there is a guess",
          Text.quote(name),
          figure(planned[worst]),
          time(worst),
          figure(low),
          figure(high));
    }
  }

  /** True if the user's bounds keep the forecast from where the series is. */
  private boolean bounds() {
    double recent = made.recentMean();
    double held = made.bounds().clamp(recent);
    if (Double.isNaN(recent) || held == recent) {
      return false;
    }
    add(
        horizon * Math.abs(recent - held),
        "its latest values average %s, but the bounds hold the forecast at %s",
        figure(recent),
        figure(held));
    return true;
  }

  private void level() {
    int n = history.length();
    int width = Math.min(horizon, n / 2);
    PrefixSums sums = new PrefixSums(history.values());
    double[] means = Vectors.of(n - width + 1, from -> sums.mean(from, from + width, Double.NaN));
    double low = Moments.min(Vectors.finite(means));
    double high = Moments.max(Vectors.finite(means));
    double[] moves = Vectors.finite(Vectors.differences(means, width));
    // A trend may go on as fast as it ever did.
    double windows = (double) horizon / width;
    double ceiling = high + Math.max(MARGIN * Math.abs(high), windows * Moments.max(moves));
    double floor = low + Math.min(-MARGIN * Math.abs(low), windows * Moments.min(moves));
    double mean = made.mean();
    double largest = Moments.max(Vectors.finite(history.values()));
    int peak = Indices.argMax(horizon, t -> made.values()[t]);
    double usual =
        Math.min(made.meanFrom(0, n), spansACycle() ? made.meanACycleAgo() : Double.MAX_VALUE);
    boolean ended =
        made.summary().findings().stream().anyMatch(one -> one.kind() == Finding.Kind.DISCONTINUED);
    if (mean > ceiling || mean < floor) {
      add(
          horizon * Math.max(mean - high, low - mean),
          "the forecast averages %s, and no %s in a row have averaged %s than %s",
          figure(mean),
          Text.count(width, "step"),
          mean > high ? "more" : "less",
          figure(mean > high ? high : low));
    } else if (largest > 0 && made.values()[peak] > MAX_PEAK * largest) {
      add(
          made.values()[peak] - largest,
          "the forecast for %s is %s, and no value has been above %s",
          time(peak),
          figure(made.values()[peak]),
          figure(largest));
    } else if (!ended
        && low >= 0
        && mean < NEXT_TO_NOTHING * usual
        && horizon * usual >= MIN_UNITS) {
      add(
          horizon * (usual - mean),
          "the forecast averages %s, where the series usually has %s",
          figure(mean),
          figure(usual));
    }
  }

  private boolean spansACycle() {
    return history.seasons().stream()
        .anyMatch(season -> season >= horizon && season <= history.length());
  }

  private String time(int step) {
    return history.timeline().label((long) history.length() + step);
  }

  static String figure(double value) {
    return Decimals.rounded(value, 4);
  }
}
