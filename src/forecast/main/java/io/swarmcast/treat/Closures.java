package io.swarmcast.treat;

import io.swarmcast.covariate.Predictor;
import io.swarmcast.covariate.PredictorReader;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.History;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The steps at which a series is always zero: where a covariate or an event says so, or at some
 * places of a cycle.
 */
public record Closures(List<Predictor> channels, List<Flag> flags, List<Cycle> cycles) {
  public static final Closures NONE = new Closures(List.of(), List.of(), List.of());

  private static final int CYCLES_CHECKED = 12;

  /** The chance that luck alone gives such zeros must be below this. */
  private static final double LUCK = 0.002;

  private static final int MAX_BRIEF_RUN = 2;

  /** Closed while one of the channels has this value. */
  public record Flag(int channel, double value) {}

  /**
   * Closed at these places, counted from the first value that was fitted.
   *
   * @param brief true for a day or two at a time; a longer stretch is a dead season
   */
  public record Cycle(int period, int[] places, boolean brief) {}

  static Closures find(History history, List<Finding.Kind> kinds) {
    double[] values = history.values().clone();
    if (DoubleStream.of(values).noneMatch(value -> value == 0)
        || DoubleStream.of(values).anyMatch(value -> value < 0)) {
      return NONE;
    }
    List<Predictor> channels =
        new ArrayList<>(Predictor.ofColumns(List.of(history), Covariate.Role.KNOWN));
    Predictor.ofEvents(List.of(history)).stream()
        .filter(channel -> channel.from() == 0)
        .forEach(channels::add);
    double[][] columns = new PredictorReader(history, 0, values.length).read(channels);
    List<Flag> flags = new ArrayList<>();
    if (kinds.contains(Finding.Kind.CLOSED)) {
      // The one that explains most zeros comes first, so that those which merely coincide with it
      // find none left.
      IntStream.range(0, columns.length)
          .boxed()
          .flatMap(c -> Stream.of(new Flag(c, 0), new Flag(c, 1)))
          .sorted(
              Comparator.comparingLong(
                  flag -> -Vectors.count(columns[flag.channel], value -> value == flag.value)))
          .forEach(
              flag -> {
                int[] steps =
                    IntStream.range(0, values.length)
                        .filter(
                            t -> columns[flag.channel][t] == flag.value && !Double.isNaN(values[t]))
                        .toArray();
                long zeros = IntStream.of(steps).filter(t -> values[t] == 0).count();
                if (zeros >= 2
                    && zeros >= 0.98 * steps.length
                    && StrictMath.pow(zeroRate(values, zeros, steps.length), (double) zeros)
                        < LUCK) {
                  flags.add(flag);
                  IntStream.of(steps).forEach(t -> values[t] = Double.NaN);
                }
              });
    }
    List<Cycle> cycles = new ArrayList<>();
    for (int period : history.seasons()) {
      cycle(values, period)
          .filter(
              cycle -> kinds.contains(cycle.brief ? Finding.Kind.CLOSED : Finding.Kind.DEAD_SEASON))
          .ifPresent(
              cycle -> {
                cycles.add(cycle);
                IntStream.range(0, values.length)
                    .filter(t -> Arrays.binarySearch(cycle.places, t % period) >= 0)
                    .forEach(t -> values[t] = Double.NaN);
              });
    }
    return new Closures(flags.isEmpty() ? List.of() : channels, flags, cycles);
  }

  /** Among the known values, apart from some that hold {@code zeros} zeros. */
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
    int[] places =
        IntStream.range(0, period)
            .filter(place -> seen[place] >= 2 && zeros[place] == seen[place])
            .toArray();
    int count = IntStream.of(places).map(place -> seen[place]).sum();
    if (places.length == 0 || places.length == period) {
      return Optional.empty();
    }
    double[] recent = Arrays.copyOfRange(all, from, all.length);
    // Luck would close about this many places, and must fall far short of those that are.
    double byLuck =
        period * StrictMath.pow(zeroRate(recent, count, count), (double) count / places.length);
    boolean clear =
        StrictMath.pow(Math.min(1, 3 * byLuck / places.length), places.length) < LUCK
            && byLuck < 0.05 * places.length;
    boolean brief =
        IntStream.of(places)
            .noneMatch(
                place ->
                    IntStream.rangeClosed(1, MAX_BRIEF_RUN)
                        .allMatch(
                            next -> Arrays.binarySearch(places, (place + next) % period) >= 0));
    // A date does not keep its place in a cycle of 365 days.
    return clear && !(brief && period > 168)
        ? Optional.of(new Cycle(period, places, brief))
        : Optional.empty();
  }

  /** {@code briefOnly} leaves out dead seasons, which are too long to be filled in. */
  public boolean[] closed(History history, int from, int to, boolean briefOnly) {
    boolean[] closed = new boolean[to - from];
    for (Flag flag : flags) {
      double[] column =
          new PredictorReader(history, from, to).read(channels.get(flag.channel), channels);
      IntStream.range(0, closed.length).forEach(t -> closed[t] |= column[t] == flag.value);
    }
    for (Cycle cycle : cycles) {
      for (int t = 0; t < closed.length && (cycle.brief || !briefOnly); t++) {
        closed[t] |=
            Arrays.binarySearch(
                    cycle.places, Math.floorMod(history.position() + from + t, cycle.period))
                >= 0;
      }
    }
    return closed;
  }

  /** The covariates and events that close it. */
  public List<String> names() {
    return flags.stream().map(flag -> channels.get(flag.channel).name()).distinct().toList();
  }

  List<Finding> findings() {
    return Stream.concat(
            flags.stream()
                .limit(1)
                .map(flag -> Finding.throughout(Finding.Kind.CLOSED, Double.NaN)),
            cycles.stream()
                .map(
                    cycle ->
                        Finding.throughout(
                            cycle.brief ? Finding.Kind.CLOSED : Finding.Kind.DEAD_SEASON,
                            (double) cycle.places.length / cycle.period)))
        .toList();
  }
}
