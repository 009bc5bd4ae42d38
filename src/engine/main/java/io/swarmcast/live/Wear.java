package io.swarmcast.live;

import io.swarmcast.core.Text;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Mean;
import java.util.Optional;

/**
 * How a dataset's model has aged, and when that calls for a refit. It is stored, so its fields keep
 * their names.
 *
 * @param trainedOn the values that the dataset had taken when it was trained
 * @param surprise the sum of its recent errors one step ahead, each over the usual one of its
 *     series
 * @param weight how many errors that sum stands for
 * @param errors how many there have been
 */
public record Wear(long trainedOn, double surprise, double weight, long errors) {
  /**
   * Enough is new after so many days of values for every series, or after this share of what it was
   * trained on.
   */
  private static final int DAYS_OF_NEW_VALUES = 21;

  private static final double NEW_SHARE = 0.1;

  /** Errors count as recent for about a week, or for so many steps if those are longer. */
  private static final int RECENT_DAYS = 7;

  private static final int MIN_RECENT_STEPS = 3;

  /**
   * The ratio of recent errors to the usual that is drift, beyond what chance gives so few of them.
   */
  private static final double DRIFT = 1.4;

  private static final double CHANCE = 1.5;

  public static Wear fresh(long trainedOn) {
    return new Wear(trainedOn, 0, 0, 0);
  }

  /** After more errors, in a dataset of so many series. */
  public Wear after(Mean surprises, int series, Timeline calendar) {
    double kept = StrictMath.exp(-surprises.count() / recent(series, calendar));
    return new Wear(
        trainedOn,
        kept * surprise + surprises.sum(),
        kept * weight + surprises.count(),
        errors + surprises.count());
  }

  private static double recent(int series, Timeline calendar) {
    return (double) Math.max(1, series) * Math.max(MIN_RECENT_STEPS, calendar.stepsIn(RECENT_DAYS));
  }

  /** The recent errors over the usual; NaN before the first. */
  public double ratio() {
    return surprise / weight;
  }

  public boolean hasDrifted(int series, Timeline calendar) {
    return errors >= recent(series, calendar) && ratio() > DRIFT + CHANCE / Math.sqrt(weight);
  }

  /**
   * Why it is time to train again, if it is. {@code values} are those that the dataset has taken by
   * now.
   */
  public Optional<String> reasonToRefit(
      boolean unserved, long values, int series, Timeline calendar) {
    if (unserved) {
      return Optional.of("a series has come that its model cannot forecast");
    }
    long added = values - trainedOn;
    if (added > 0
        && added
            >= Math.min(
                NEW_SHARE * trainedOn, (double) series * calendar.stepsIn(DAYS_OF_NEW_VALUES))) {
      return Optional.of(
          Text.count(added, "value") + (added == 1 ? " is" : " are") + " new since the last fit");
    }
    return hasDrifted(series, calendar)
        ? Optional.of(Text.format("the error has drifted to %.1f times the usual", ratio()))
        : Optional.empty();
  }
}
