package io.swarmcast.treat;

import io.swarmcast.series.Calendar;
import io.swarmcast.series.CommonZones;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Covariates;
import io.swarmcast.series.History;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts a series on the clock that people live by. Every day then has the same number of steps, and
 * one cycle earlier is the same local time, whichever method looks.
 *
 * @param offset in seconds, at the first value that was fitted; the local steps count from there
 * @param guessed true if the data gave one offset only, which this zone had throughout
 */
public record LocalClock(String zone, int offset, boolean guessed) {
  /**
   * A history on the local clock, and where each step of the horizon lies in its forecast.
   *
   * @param guessedChange the first step that a change of the clocks moves, if the zone is a guess;
   *     else -1
   */
  public record View(History history, double[] places, int guessedChange) {
    public static View plain(History history, int horizon) {
      return new View(history, Vectors.of(horizon, step -> step), -1);
    }

    /** How many local steps must be forecast. */
    public int steps() {
      return Math.max(places.length, (int) Math.ceil(Moments.max(places)) + 1);
    }

    /** The values at the real steps, from those at the local ones. */
    public double[] real(double[] local) {
      return Vectors.map(places, place -> between(local, place));
    }
  }

  /**
   * Null for a series whose clocks never change, or whose steps are too long for that to matter.
   */
  static @Nullable LocalClock of(History history) {
    Timeline timeline = history.timeline();
    if (!(timeline.calendar() instanceof Calendar.Clock clock)
        || timeline.step() < 60
        || timeline.step() >= Calendar.SECONDS_A_DAY
        || history.seasons().isEmpty()) {
      return null;
    }
    int offset = offsetAt(clock.zone(), timeline, 0);
    if (!clock.zone().getRules().isFixedOffset()) {
      return new LocalClock(clock.zone().getId(), offset, false);
    }
    // Times in UTC are a machine's, and say nothing of where people live.
    boolean local = clock.zone() instanceof ZoneOffset && clock.showsOffset() && offset != 0;
    return (local ? CommonZones.all() : Stream.<ZoneId>empty())
        .filter(zone -> keepsTo(zone, offset, history))
        .findFirst()
        .map(zone -> new LocalClock(zone.getId(), offset, true))
        .orElse(null);
  }

  private static boolean keepsTo(ZoneId zone, int offset, History history) {
    Timeline timeline = history.timeline();
    ZoneOffsetTransition next =
        zone.getRules().nextTransition(Instant.ofEpochSecond(timeline.start()));
    return offsetAt(zone, timeline, 0) == offset
        && (next == null || next.toEpochSecond() > timeline.secondAt(history.length() - 1L));
  }

  private static int offsetAt(ZoneId zone, Timeline timeline, long position) {
    return zone.getRules()
        .getOffset(Instant.ofEpochSecond(timeline.secondAt(position)))
        .getTotalSeconds();
  }

  /** A guess gives way to the zone of newer data, or to an offset that has outlasted it. */
  public View view(History history, int horizon) {
    Timeline timeline = history.timeline();
    if (!(timeline.calendar() instanceof Calendar.Clock clock)) {
      return View.plain(history, horizon);
    }
    boolean named = !clock.zone().getRules().isFixedOffset();
    ZoneId used = named ? clock.zone() : ZoneId.of(zone);
    if (guessed && !named && !keepsTo(used, offsetAt(clock.zone(), timeline, 0), history)) {
      return View.plain(history, horizon);
    }
    IntToDoubleFunction shift =
        t -> (offsetAt(used, timeline, t) - offset) / (double) timeline.step();
    int n = history.length();
    int first = (int) Math.ceil(shift.applyAsDouble(0));
    int length = Math.max(1, (int) Math.floor(n + shift.applyAsDouble(n - 1)) - first);
    double[] places =
        Vectors.of(horizon, step -> n + step + shift.applyAsDouble(n + step) - first - length);
    // The real position of each local step. A skipped hour takes its neighbour's values.
    double[] real =
        Vectors.of(
            first,
            first + length + 2 * horizon + 1,
            local ->
                local - shift.applyAsDouble((int) Math.round(local - shift.applyAsDouble(local))));
    Timeline steady =
        new Timeline(
            new Calendar.Clock(ZoneOffset.ofTotalSeconds(offset), clock.showsOffset()),
            timeline.start() + first * timeline.step(),
            timeline.step());
    History local =
        new History(
            Vectors.of(length, t -> between(history.values(), real[t])),
            steady,
            history.seasons(),
            moved(history.covariates(), real, length),
            new int[0],
            history.position() + first);
    int change =
        Indices.first(
            0, horizon, step -> shift.applyAsDouble(n + step) != shift.applyAsDouble(n - 1));
    return new View(local, places, guessed && !named ? change : -1);
  }

  private static Covariates moved(Covariates all, double[] real, int length) {
    UnaryOperator<Covariate> move =
        column ->
            column.role() == Covariate.Role.STATIC
                ? column
                : column.withValues(Vectors.map(real, at -> all.at(column, (int) Math.round(at))));
    return new Covariates(all.columns().stream().map(move).toList(), all.events(), 0, length);
  }

  /** The value at a position that may lie between two, or just beyond the ends. */
  private static double between(double[] values, double position) {
    double at = Vectors.clamp(position, 0, values.length - 1);
    int below = (int) at;
    if (at == below) {
      return values[below];
    }
    double value = values[below] * (below + 1 - at) + values[below + 1] * (at - below);
    return Double.isNaN(value) ? values[Double.isNaN(values[below]) ? below + 1 : below] : value;
  }
}
