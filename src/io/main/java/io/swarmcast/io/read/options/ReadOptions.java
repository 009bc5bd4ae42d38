package io.swarmcast.io.read.options;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.io.read.cell.DecimalMark;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.CovariateLimits;
import io.swarmcast.series.FrequencyName;
import io.swarmcast.series.HierarchySpec;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file. Null or empty leaves the choice to the reader.
 *
 * @param idColumns columns by name or by number from 1, as are the time and value columns
 * @param keyed true if the id columns are the keys of a hierarchy
 * @param table counted from 1; 0 leaves the choice
 */
public record ReadOptions(
    List<String> idColumns,
    boolean keyed,
    List<String> timeColumns,
    List<String> valueColumns,
    Map<Covariate.Role, List<String>> covariates,
    CovariateLimits covariateLimits,
    @Nullable String dateFormat,
    @Nullable FrequencyName frequency,
    @Nullable ZoneId zone,
    @Nullable DecimalMark decimal,
    @Nullable Charset encoding,
    @Nullable String sheet,
    int table,
    MissingMarks missing,
    @Nullable Aggregate aggregate,
    Limits limits) {

  public static ReadOptions from(Settings settings) {
    String frequency = given(settings, "input.frequency");
    if (frequency == null && !settings.isNone("input.aggregate")) {
      throw new RefusedException(
          "--aggregate needs the period to gather rows into. Add --frequency, such as daily, weekly or monthly.");
    }
    HierarchySpec hierarchy = HierarchySpec.from(settings);
    return new ReadOptions(
        hierarchy != null ? hierarchy.keys() : columns(settings, "input.id-column"),
        hierarchy != null,
        columns(settings, "input.time-column"),
        columns(settings, "input.value-column"),
        covariates(settings),
        CovariateLimits.from(settings),
        given(settings, "input.date-format"),
        frequency == null ? null : new FrequencyName(frequency, "--frequency"),
        parsed(settings, "input.time-zone", ZoneId::of, "a zone such as Europe/Berlin"),
        parsed(settings, "input.decimal", DecimalMark::named, "point or comma"),
        parsed(
            settings,
            "input.encoding",
            Charset::forName,
            "an encoding such as utf-8, windows-1250 or shift_jis"),
        given(settings, "input.sheet"),
        settings.isAuto("input.table") ? 0 : settings.integer("input.table", 1, 1_000_000),
        MissingMarks.from(settings),
        settings.isNone("input.aggregate")
            ? null
            : Aggregate.named(settings.text("input.aggregate"))
                .orElseThrow(
                    () -> settings.refuse("input.aggregate", "sum, mean, count, last, min or max")),
        Limits.from(settings));
  }

  /**
   * For a table that the reader has made itself, with these columns, ISO times and plain numbers.
   */
  public ReadOptions forOwnTable(
      List<String> ids,
      String time,
      List<String> values,
      Map<Covariate.Role, List<String>> roles,
      @Nullable FrequencyName at) {
    return new ReadOptions(
        ids,
        keyed,
        List.of(time),
        values,
        roles,
        covariateLimits,
        null,
        at,
        zone,
        DecimalMark.POINT,
        null,
        null,
        0,
        new MissingMarks(Set.of(), Set.of(), false, Set.of()),
        null,
        limits);
  }

  private static Map<Covariate.Role, List<String>> covariates(Settings settings) {
    Map<Covariate.Role, List<String>> named = new EnumMap<>(Covariate.Role.class);
    for (Covariate.Role role : Covariate.Role.values()) {
      String key = "input." + role.title();
      if (!settings.text(key).isEmpty()) {
        named.put(role, columns(settings, key));
      }
    }
    return named;
  }

  private static @Nullable String given(Settings settings, String key) {
    return settings.isAuto(key) ? null : settings.verbatim(key);
  }

  private static List<String> columns(Settings settings, String key) {
    return settings.isAuto(key) ? List.of() : List.of(settings.verbatim(key).split(",", -1));
  }

  private static <T> @Nullable T parsed(
      Settings settings, String key, Function<String, T> parser, String expected) {
    try {
      return settings.isAuto(key) ? null : parser.apply(settings.verbatim(key));
    } catch (IllegalArgumentException | DateTimeException e) {
      throw settings.refuse(key, expected);
    }
  }

  /** Names a column by its place, whatever the headings are. */
  public static String position(int column) {
    return "\0" + (column + 1);
  }

  public static boolean isPosition(List<String> columns) {
    return !columns.isEmpty() && columns.get(0).startsWith("\0");
  }
}
