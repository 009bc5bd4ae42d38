package io.swarmcast.treat;

import io.swarmcast.core.Text;
import io.swarmcast.covariate.EventWindows;
import io.swarmcast.covariate.Predictor;
import io.swarmcast.covariate.PredictorReader;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import io.swarmcast.treat.Finding.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * When a series is zero for certain, as a shop is on Sundays: at some places of a cycle, or where a
 * covariate or an event says so.
 */
public record Closures(List<Predictor> channels, List<Flag> flags, List<Cycle> cycles) {
  public static final Closures NONE = new Closures(List.of(), List.of(), List.of());

  private static final int CYCLES_CHECKED = 12;

  /** The chance that luck alone gives such zeros must be below this. */
  private static final double MAX_P_VALUE = 0.002;

  private static final int MAX_BRIEF_RUN = 2;

  /** A flag closes a series if nearly all its steps are zero, which allows for a stray entry. */
  private static final double MIN_ZERO_SHARE = 0.98;

  /** The series is closed while the predictor at this index has this value. */
  public record Flag(int channel, double value) {}

  /**
   * Closed at these places, counted from the first value that was fitted.
   *
   * @param brief true for a day or two at a time; a longer stretch is a dead season
   */
  public record Cycle(int period, int[] places, boolean brief) {
    boolean closes(long position) {
      return Arrays.binarySearch(places, Math.floorMod(position, period)) >= 0;
    }

    Kind kind() {
      return brief ? Kind.CLOSED : Kind.DEAD_SEASON;
    }
  }

  static Closures find(History history, List<Kind> kinds) {
    double[] values = history.values().clone();
    if (DoubleStream.of(values).noneMatch(value -> value == 0)
        || DoubleStream.of(values).anyMatch(value -> value < 0)) {
      return NONE;
    }
    List<Predictor> channels =
        new ArrayList<>(Predictor.ofColumns(List.of(history), Covariate.Role.KNOWN));
    EventWindows.namesIn(List.of(history)).stream()
        .map(EventWindows::ownDays)
        .forEach(channels::add);
    double[][] columns = new PredictorReader(history, 0, values.length).read(channels);
    List<Flag> flags = kinds.contains(Kind.CLOSED) ? flags(values, columns) : List.of();
    List<Cycle> cycles = new ArrayList<>();
    for (int period : history.seasons()) {
      Cycle cycle = cycle(values, period).orElse(null);
      if (cycle != null && kinds.contains(cycle.kind())) {
        cycles.add(cycle);
        Arrays.setAll(values, t -> cycle.closes(t) ? Double.NaN : values[t]);
      }
    }
    return new Closures(flags.isEmpty() ? List.of() : channels, flags, cycles);
  }

  /** Finds the flags that explain zeros, and turns those zeros into missing values. */
  private static List<Flag> flags(double[] values, double[][] columns) {
    List<Flag> candidates = Indices.map(2 * columns.length, i -> new Flag(i / 2, i % 2));
    // The commonest comes first, so that those which merely coincide with it find no zeros left.
    Comparator<Flag> commonestFirst =
        Comparator.comparingLong(
            flag -> -Vectors.count(columns[flag.channel], value -> value == flag.value));
    List<Flag> flags = new ArrayList<>();
    for (Flag flag : candidates.stream().sorted(commonestFirst).toList()) {
      double[] column = columns[flag.channel];
      int[] steps =
          Indices.where(values.length, t -> column[t] == flag.value && !Double.isNaN(values[t]));
      long zeros = IntStream.of(steps).filter(t -> values[t] == 0).count();
      if (zeros >= 2
          && zeros >= MIN_ZERO_SHARE * steps.length
          && StrictMath.pow(zeroRate(values, zeros, steps.length), (double) zeros) < MAX_P_VALUE) {
        flags.add(flag);
        IntStream.of(steps).forEach(t -> values[t] = Double.NaN);
      }
    }
    return flags;
  }

  /** The smoothed share of zeros, without some {@code steps} that hold {@code zeros} of them. */
  static double zeroRate(double[] values, long zeros, long steps) {
    return (Vectors.count(values, value -> value == 0) - zeros + 0.5)
        / (Vectors.count(values, Double::isFinite) - steps + 1);
  }

  private static Optional<Cycle> cycle(double[] all, int period) {
    int from = (int) Math.max(0, all.length - (long) CYCLES_CHECKED * period);
    int[] zeros = new int[period];
    int[] seen = new int[period];
    for (int t = from; t < all.length; t++) {
      zeros[t % period] += all[t] == 0 ? 1 : 0;
      seen[t % period] += Double.isNaN(all[t]) ? 0 : 1;
    }
    int[] places = Indices.where(period, place -> seen[place] >= 2 && zeros[place] == seen[place]);
    int count = IntStream.of(places).map(place -> seen[place]).sum();
    if (places.length == 0 || places.length == period) {
      return Optional.empty();
    }
    double[] recent = Arrays.copyOfRange(all, from, all.length);
    // Luck would close about this many places, and must fall far short of those that are.
    double byLuck =
        period * StrictMath.pow(zeroRate(recent, count, count), (double) count / places.length);
    boolean clear =
        StrictMath.pow(Math.min(1, 3 * byLuck / places.length), places.length) < MAX_P_VALUE
            && byLuck < 0.05 * places.length;
    IntPredicate closed = t -> Arrays.binarySearch(places, t % period) >= 0;
    IntPredicate startsLongRun = t -> IntStream.rangeClosed(t, t + MAX_BRIEF_RUN).allMatch(closed);
    boolean brief = IntStream.of(places).noneMatch(startsLongRun);
    // A date does not keep its place in a cycle of 365 days.
    return clear && !(brief && period > 168)
        ? Optional.of(new Cycle(period, brief ? places : continued(places, zeros, seen), brief))
        : Optional.empty();
  }

  /**
   * A dead season that has begun a second time goes on as it did the first. One sighting does not
   * fix its end, so the last twenty-fifth of a cycle stays open.
   */
  private static int[] continued(int[] places, int[] zeros, int[] seen) {
    int period = seen.length;
    boolean[] dead = new boolean[period];
    IntStream.of(places).forEach(place -> dead[place] = true);
    for (int at = 0; at < 2 * period; at++) {
      dead[(at + 1) % period] |=
          dead[at % period]
              && IntStream.rangeClosed(at + 1, at + 1 + period / 25)
                  .allMatch(t -> seen[t % period] > 0 && zeros[t % period] == seen[t % period]);
    }
    return Indices.where(period, place -> dead[place]);
  }

  /** Which steps are closed. {@code briefOnly} leaves out dead seasons, too long to impute. */
  public boolean[] closed(History history, int from, int to, boolean briefOnly) {
    boolean[] closed = new boolean[to - from];
    for (Flag flag : flags) {
      double[] column =
          new PredictorReader(history, from, to).read(channels.get(flag.channel), channels);
      IntStream.range(0, closed.length).forEach(t -> closed[t] |= column[t] == flag.value);
    }
    for (Cycle cycle : cycles) {
      for (int t = 0; t < closed.length && (cycle.brief || !briefOnly); t++) {
        closed[t] |= cycle.closes(history.position() + from + t);
      }
    }
    return closed;
  }

  /** The covariates and events that close it. */
  public List<String> names() {
    return flags.stream().map(flag -> channels.get(flag.channel).name()).distinct().toList();
  }

  List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    if (!flags.isEmpty()) {
      findings.add(
          new Finding(
              Kind.CLOSED,
              "",
              "",
              Double.NaN,
              Text.some(names().stream().map(Text::quote).toList(), 4),
              -1));
    }
    for (Cycle cycle : cycles) {
      findings.add(Finding.throughout(cycle.kind(), (double) cycle.places.length / cycle.period));
    }
    return findings;
  }
}
