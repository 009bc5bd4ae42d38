package io.swarmcast.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swarmcast.core.Abandoned;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.io.read.options.Limits;
import io.swarmcast.io.read.rows.RowBatch;
import io.swarmcast.series.HierarchySpec;
import io.swarmcast.series.SeriesRows;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one file or message, checked and put on the dataset's calendar.
 *
 * @param layout the dataset's once it has them
 * @param rows by id, each series' in the order of their times. They are made when they are asked
 *     for
 * @param spans of those series, with these rows
 */
public record Arrival(
    Layout layout, Map<String, Supplier<List<Observation>>> rows, Map<String, Span> spans) {
  /** Ids are keys in a database. */
  public static final int MAX_ID_LENGTH = 500;

  /**
   * Refuses the whole batch if any row of it does not fit.
   *
   * @param known the span of a series that the dataset has; else null
   */
  public static Arrival of(
      RowBatch batch,
      Layout before,
      DatasetOptions options,
      Function<String, @Nullable Span> known) {
    List<SeriesRows> all = batch.series().stream().filter(one -> one.size() > 0).toList();
    if (all.isEmpty()) {
      throw RefusedException.of(
          "%s: there are no rows. Give at least one, with an id, a time and a value.",
          batch.name());
    }
    Layout layout = LayoutGrowth.after(before, batch, all, options);
    RowPlacer placer = new RowPlacer(layout, options);
    Map<String, Supplier<List<Observation>>> rows = new LinkedHashMap<>();
    Map<String, Span> spans = new LinkedHashMap<>();
    List<String> keys = options.keysInIds();
    TimeChecks checks = new TimeChecks(layout, before.calendar() != null, options);
    for (SeriesRows one : all) {
      Abandoned.check();
      checkId(one, rows.keySet());
      checkKeys(one, keys);
      Span earlier = known.apply(one.id());
      RowPlacer.Placed placed = placer.place(one, earlier);
      checks.check(placed, earlier);
      spans.put(one.id(), Span.of(earlier, placed.rows()));
      // A large file's rows are placed a second time, so that they are never all held as objects.
      rows.put(one.id(), () -> placer.place(one, earlier).rows());
    }
    checks.checkFrequency();
    long latest =
        spans.values().stream().mapToLong(Span::lastValue).reduce(layout.latest(), Math::max);
    return new Arrival(
        new Layout(
            layout.calendar(),
            layout.early(),
            layout.snaps(),
            layout.columns(),
            layout.covariates(),
            latest),
        rows,
        spans);
  }

  private static void checkId(SeriesRows one, Set<String> earlier) {
    if (one.id().isEmpty()
        || one.id().length() > MAX_ID_LENGTH
        || !UTF_8.newEncoder().canEncode(one.id())) {
      throw RefusedException.of(
          "%s: the id cannot be %s. Give each row one of 1 to %d characters.",
          one.place().apply(0), Text.quote(one.id()), MAX_ID_LENGTH);
    }
    if (earlier.contains(one.id())) {
      throw RefusedException.of(
          "two series have the id %s. Give each its own.", Text.quote(one.id()));
    }
  }

  /** One id that the hierarchy cannot place would leave all series without a forecast. */
  private static void checkKeys(SeriesRows one, List<String> keys) {
    List<String> parts = HierarchySpec.keysIn(one.id());
    if (!keys.isEmpty()
        && (parts.size() != keys.size()
            || parts.contains("")
            || !HierarchySpec.idOf(parts).equals(one.id()))) {
      throw RefusedException.of(
          "%s: the id %s does not fit the hierarchy. Give the columns %s, or their values with slashes between. Sums are worked out, and not sent.",
          one.place().apply(0), Text.quote(one.id()), String.join(", ", keys));
    }
  }

  /** Refuses it if the dataset would then have more series than {@code limits.series}. */
  public static void checkSeriesCount(long count, String place, Settings settings) {
    int most = settings.get(MachineSettings.LIMITS_SERIES);
    if (count > most) {
      throw Limits.exceeded(
          place,
          Text.format("the dataset would have %,d series, which is more than %,d", count, most),
          "series");
    }
  }
}
