package io.swarmcast.treat;

import io.swarmcast.series.History;
import io.swarmcast.stats.Vectors;
import io.swarmcast.treat.Finding.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cleans a history of launches, closed days, breaks and exponential growth before a method sees it.
 * The launch, the closures and the growth are fitted once; the rest is looked for again at each
 * origin.
 *
 * @param start the position of the launch; the method's own positions count from it
 * @param growth the rise of the logarithm at each step, which is divided out
 * @param clock null unless the method sees the series on its local clock. All else here is on it
 *     too
 */
public record Treatment(
    List<Kind> kinds, int start, Closures closures, double growth, @Nullable LocalClock clock) {
  public static final Treatment NONE = new Treatment(List.of(), 0, Closures.NONE, 0, null);

  private static final int MIN_COUNTER_VALUES = 10;

  /** The level that the series may have instead: the forecast times a ratio, plus an offset. */
  public record OtherLevel(double ratio, double offset) {
    public double appliedTo(double forecast) {
      return forecast * ratio + offset;
    }
  }

  /**
   * A history without gaps or breaks, from its launch on.
   *
   * @param ended true if nothing more will be sold
   */
  public record Repaired(
      History history, List<Finding> findings, @Nullable OtherLevel otherLevel, boolean ended) {}

  /** A treatment, and the history that it was fitted on. */
  public record Fitted(Treatment treatment, Repaired repaired) {}

  /** Fits the treatment of a history, which must have its seasons and end in a value. */
  public static Fitted fit(History real, List<Kind> kinds) {
    LocalClock clock = kinds.contains(Kind.CLOCK_CHANGE) ? LocalClock.of(real) : null;
    History observed = clock == null ? real : clock.view(real, 0).history();
    int start = kinds.contains(Kind.LAUNCH) ? ZeroRuns.launch(observed) : 0;
    Closures closures =
        kinds.isEmpty() ? Closures.NONE : Closures.find(observed.from(start).atPosition(0), kinds);
    Repaired repaired = new Treatment(kinds, start, closures, 0, clock).repair(observed);
    double growth = kinds.contains(Kind.GROWTH) ? Growth.rate(repaired.history) : 0;
    Treatment treatment = new Treatment(kinds, start, closures, growth, clock);
    List<Finding> findings = new ArrayList<>(closures.findings());
    if (start > 0) {
      findings.add(0, Finding.at(Kind.LAUNCH, observed, start, start + 1, Double.NaN));
    }
    findings.addAll(repaired.findings);
    if (treatment.growth > 0) {
      findings.add(Finding.throughout(Kind.GROWTH, StrictMath.expm1(treatment.growth)));
    }
    if (treatment.isCounter(observed)) {
      findings.add(Finding.throughout(Kind.COUNTER, Double.NaN));
    }
    return new Fitted(
        treatment, new Repaired(repaired.history, findings, repaired.otherLevel, repaired.ended));
  }

  /** A history as it must be given to {@link #repair}, and where the horizon lies on its clock. */
  public LocalClock.View view(History real, int horizon) {
    return clock == null ? LocalClock.View.plain(real, horizon) : clock.view(real, horizon);
  }

  /** Cuts a history at its launch, treats its zeros and breaks, and fills its gaps. */
  public Repaired repair(History observed) {
    long beforeLaunch = start == 0 ? 0 : start - observed.position();
    int skipped = (int) Math.max(0, Math.min(observed.length() - 1, beforeLaunch));
    History history = observed.from(skipped).atPosition(observed.position() + skipped - start);
    Repair repair = new Repair(history, kinds);
    boolean[] brief = closures.closed(history, 0, history.length(), true);
    if (IntStream.range(0, brief.length)
        .anyMatch(t -> !brief[t] && !Double.isNaN(repair.values[t]))) {
      Arrays.setAll(repair.values, t -> brief[t] ? Double.NaN : repair.values[t]);
    }
    if (!kinds.isEmpty() && !isCounter(observed)) {
      boolean[] closed = closures.closed(history, 0, history.length(), false);
      ZeroRuns.treat(
          repair, Vectors.of(closed.length, t -> closed[t] ? Double.NaN : history.values()[t]));
      Breaks.treat(repair);
    }
    return repair.result();
  }

  /** The same treatment for a history that has been repaired already. */
  public Treatment withoutRepairs() {
    return new Treatment(List.of(), 0, closures, growth, null);
  }

  /** True for a running total: it has never fallen, and has risen too often for luck. */
  public boolean isCounter(History observed) {
    if (!kinds.contains(Kind.COUNTER)) {
      return false;
    }
    double[] known = Vectors.finite(observed.values());
    return IntStream.range(1, known.length).allMatch(t -> known[t] >= known[t - 1])
        && IntStream.range(1, known.length).filter(t -> known[t] > known[t - 1]).count()
            >= MIN_COUNTER_VALUES;
  }

  public History withoutGrowth(History history) {
    return growth == 0
        ? history
        : history.withValues(grown(history.values(), history.position(), -1));
  }

  /** Puts the growth back into a forecast, and sets its closed steps to zero. */
  public double[] restore(double[] forecast, History history) {
    double[] values = growth == 0 ? forecast.clone() : grown(forecast, history.end(), 1);
    boolean[] closed =
        closures.closed(history, history.length(), history.length() + values.length, false);
    Arrays.setAll(values, step -> closed[step] ? 0 : values[step]);
    return values;
  }

  private double[] grown(double[] values, long position, int sign) {
    return Vectors.of(
        values.length, t -> values[t] * StrictMath.exp(sign * growth * (position + t)));
  }
}
