package io.swarmcast.io.read.options;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.InputSettings;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.cell.DecimalMark;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.CovariateLimits;
import io.swarmcast.series.FrequencyName;
import io.swarmcast.series.HierarchySpec;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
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
    Duplicates duplicates,
    Limits limits) {

  public static ReadOptions from(Settings settings) {
    String frequency = settings.get(InputSettings.FREQUENCY).orElse(null);
    if (frequency == null && settings.get(InputSettings.AGGREGATE).isPresent()) {
      throw new RefusedException(
          "--aggregate needs the period to gather rows into. Add --frequency, such as daily, weekly or monthly.");
    }
    Duplicates duplicates = settings.get(InputSettings.DUPLICATES, Duplicates.class);
    if (duplicates != Duplicates.REFUSE && settings.get(InputSettings.AGGREGATE).isPresent()) {
      throw new RefusedException(
          "--duplicates drops a second row for a time, and --aggregate counts every row. Give one of them; inspect --duplicates last --dump writes a file to aggregate.");
    }
    HierarchySpec hierarchy = HierarchySpec.from(settings);
    return new ReadOptions(
        hierarchy != null ? hierarchy.keys() : settings.get(InputSettings.ID_COLUMN),
        hierarchy != null,
        settings.get(InputSettings.TIME_COLUMN),
        settings.get(InputSettings.VALUE_COLUMN),
        covariates(settings),
        CovariateLimits.from(settings),
        settings.get(InputSettings.DATE_FORMAT).orElse(null),
        frequency == null ? null : new FrequencyName(frequency, "--frequency"),
        settings.get(InputSettings.TIME_ZONE).orElse(null),
        settings.get(InputSettings.DECIMAL).map(DecimalMark::named).orElse(null),
        settings.get(InputSettings.ENCODING).orElse(null),
        settings.get(InputSettings.SHEET).orElse(null),
        settings.get(InputSettings.TABLE).orElse(0),
        MissingMarks.from(settings),
        settings
            .get(InputSettings.AGGREGATE)
            .map(how -> Settings.constant(how, Aggregate.class))
            .orElse(null),
        duplicates,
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
        duplicates,
        limits);
  }

  /** True if the user has given a column of this name as an id, a time or a covariate. */
  public boolean namesAKey(String column) {
    return Stream.concat(Stream.of(idColumns, timeColumns), covariates.values().stream())
        .flatMap(List::stream)
        .anyMatch(given -> ColumnNames.plain(given).equals(ColumnNames.plain(column)));
  }

  /** With this zone, unless the user has given one. */
  public ReadOptions orInZone(@Nullable ZoneId declared) {
    return new ReadOptions(
        idColumns,
        keyed,
        timeColumns,
        valueColumns,
        covariates,
        covariateLimits,
        dateFormat,
        frequency,
        zone != null ? zone : declared,
        decimal,
        encoding,
        sheet,
        table,
        missing,
        aggregate,
        duplicates,
        limits);
  }

  private static Map<Covariate.Role, List<String>> covariates(Settings settings) {
    Map<Covariate.Role, List<String>> named = new EnumMap<>(Covariate.Role.class);
    for (Covariate.Role role : Covariate.Role.values()) {
      if (!settings.isDefault(role.columns())) {
        named.put(role, settings.get(role.columns()));
      }
    }
    return named;
  }

  /** Names a column by its place, whatever the headings are. */
  public static String position(int column) {
    return "\0" + (column + 1);
  }

  public static boolean isPosition(List<String> columns) {
    return !columns.isEmpty() && columns.get(0).startsWith("\0");
  }
}
