package io.swarmcast.structural;

import io.swarmcast.covariate.Predictor;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.History;
import io.swarmcast.series.Timeline;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Terms that a fit's residuals suggest, of kinds that have too many members to offer them all:
 * steps, dates of the year and days of the month. The regression then judges them like any other.
 */
final class Proposals {
  /** In standard deviations: how far out most years, or most months, must lie on one side. */
  private static final double FAR_FOR_A_DATE = 2.7;

  private static final double FAR_FOR_A_DAY = 1;
  private static final double MIN_SHARE_AGREEING = 0.75;
  private static final int MIN_MONTHS = 4;

  /** A step with fewer values after it is the level filter's business. */
  private static final int MIN_VALUES_AT_A_LEVEL = 4;

  private Proposals() {}

  /**
   * The likeliest step: where the residuals' running sum peaks, since a smooth level overshoots
   * before a step and falls short after it. {@code scores} are the weighted residuals.
   */
  static Optional<Term> step(History history, double[] scores) {
    int n = scores.length;
    int best = -1;
    double sum = 0;
    double largest = 0;
    for (int t = 1; t <= n - MIN_VALUES_AT_A_LEVEL; t++) {
      sum += scores[t - 1];
      if (t >= MIN_VALUES_AT_A_LEVEL && Math.abs(sum) > largest) {
        largest = Math.abs(sum);
        best = t;
      }
    }
    long position = history.end() - n + best;
    return best < 0 ? Optional.empty() : Optional.of(new Term.Ramps(position - 1, position, 1));
  }

  /** {@code residuals} are those of the last values, in standard deviations; NaN where unknown. */
  static List<Term> dates(History history, double[] residuals) {
    Timeline timeline = history.timeline();
    Calendar.Dates dates = timeline.dates().orElse(null);
    if (timeline.step() != 1
        || !(dates instanceof Calendar.Days || dates instanceof Calendar.Weekdays)) {
      return List.of();
    }
    // By month, where 0 is any, and by day: how many were seen, far above, and far below.
    int[][][] counts = new int[13][32][3];
    for (int row = 0; row < residuals.length; row++) {
      if (!Double.isNaN(residuals[row])) {
        LocalDate date = dates.date(timeline.start() + history.length() - residuals.length + row);
        count(counts[date.getMonthValue()][date.getDayOfMonth()], residuals[row] / FAR_FOR_A_DATE);
        count(counts[0][date.getDayOfMonth()], residuals[row] / FAR_FOR_A_DAY);
      }
    }
    List<Term> terms = new ArrayList<>();
    for (int month = 0; month <= 12; month++) {
      for (int day = 1; day <= 31; day++) {
        int[] seen = counts[month][day];
        double needed = Math.max(month == 0 ? MIN_MONTHS : 2, MIN_SHARE_AGREEING * seen[0]);
        if (Math.max(seen[1], seen[2]) >= needed) {
          terms.add(new Effect.Dated(Predictor.ofCalendar(Predictor.Kind.DATE, month, day)));
        }
      }
    }
    return terms;
  }

  private static void count(int[] counts, double distance) {
    counts[0]++;
    counts[1] += distance > 1 ? 1 : 0;
    counts[2] += distance < -1 ? 1 : 0;
  }
}
