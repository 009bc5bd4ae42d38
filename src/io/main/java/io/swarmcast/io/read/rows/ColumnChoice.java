package io.swarmcast.io.read.rows;

import static java.util.Objects.requireNonNullElse;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.InputSettings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.series.Covariate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives the columns of a dataset's file their roles: as its options say, else as in its first file,
 * else by the usual names.
 */
record ColumnChoice(TableBody header, @Nullable Columns first, ReadOptions given) {

  /** Settings that name just the columns which this file has. */
  Settings applyTo(Settings dataset) {
    Settings settings = dataset;
    for (Covariate.Role role : Covariate.Role.values()) {
      settings =
          settings.with(
              role.columns(),
              given.covariates().getOrDefault(role, List.of()).stream().filter(this::has).toList());
    }
    if (first == null) {
      // Too few rows for the reader to tell an id from a row's number.
      return given.idColumns().isEmpty()
              && has("id")
              && has("ds")
              && has("y")
              && header.width() == 3 + covariates().filter(this::has).count()
          ? settings.with(InputSettings.ID_COLUMN, "id")
          : settings;
    }
    List<String> ids =
        firstPresent(given.idColumns(), first.ids(), List.of("unique_id"), List.of("id"));
    if (ids.isEmpty() && !first.ids().isEmpty() && !lacksValues()) {
      throw RefusedException.of(
          "%s: there is no id column. Add %s, or unique_id.",
          header.grid().name(), quoted(first.ids()));
    }
    List<String> times = firstPresent(given.timeColumns(), first.times(), List.of("ds"));
    boolean byKeys = given.keyed() && ids.equals(given.idColumns());
    return settings
        .with(JobSettings.HIERARCHY, byKeys ? settings.text(JobSettings.HIERARCHY) : "none")
        .with(InputSettings.ID_COLUMN, orAuto(ids))
        .with(InputSettings.TIME_COLUMN, orAuto(times))
        .with(InputSettings.VALUE_COLUMN, orAuto(values(first)))
        .with(InputSettings.DATE_FORMAT, dateFormat(first, times))
        .with(
            InputSettings.DECIMAL,
            given.decimal() == null
                    && first.decimalComma()
                    && ids.equals(first.ids())
                    && times.equals(first.times())
                ? "comma"
                : settings.text(InputSettings.DECIMAL));
  }

  /** ISO dates are understood whatever the first file had. */
  private String dateFormat(Columns before, List<String> times) {
    boolean iso =
        times.size() == 1
            && header.size() > 0
            && header
                .cell(0, header.find(times, "time-column").get(0))
                .matches("\\d{4}-\\d\\d-\\d\\d.*");
    return iso
        ? "auto"
        : requireNonNullElse(given.dateFormat(), requireNonNullElse(before.dateFormat(), "auto"));
  }

  /** None for a table with a column for each series, which may bring new ones. */
  private List<String> values(Columns before) {
    if (isWide(before) && !has("unique_id") && !has("id")) {
      return List.of();
    }
    List<String> own =
        (given.valueColumns().isEmpty() ? before.values() : given.valueColumns())
            .stream().filter(this::has).toList();
    return own.isEmpty() && has("y") ? List.of("y") : own;
  }

  private boolean isWide(Columns before) {
    return before.ids().isEmpty() && before.values().size() > 1 && given.valueColumns().isEmpty();
  }

  /** True for a plan, which has only the covariates. */
  boolean lacksValues() {
    return first != null
        && values(first).isEmpty()
        && (!isWide(first) || first.values().stream().noneMatch(this::has))
        && covariates().anyMatch(this::has);
  }

  /**
   * The first file may have columns without a role, unless one of them may be a covariate that is
   * mistyped.
   */
  void refuseUnknown(List<String> leftOut) {
    List<String> unknown =
        leftOut.stream()
            .filter(
                name ->
                    first == null
                        ? !covariates().allMatch(this::has)
                        : !isAmong(name, first.leftOut()) && !isAmong(name, first.values()))
            .toList();
    if (first != null && !isWide(first) && values(first).isEmpty() && !lacksValues()) {
      List<String> known =
          Stream.of(first.ids(), first.times(), first.leftOut(), List.of("unique_id", "id", "ds"))
              .flatMap(List::stream)
              .toList();
      unknown = header.names().stream().filter(name -> !isAmong(name, known)).toList();
    }
    if (!unknown.isEmpty()) {
      Stream<String> roles =
          first == null
              ? Stream.empty()
              : Stream.of(first.ids(), first.times(), first.values()).flatMap(List::stream);
      throw RefusedException.of(
          "%s: the dataset has no column %s. It has %s. Correct the name, leave the column out, or add it to the dataset's known, past or static.",
          header.grid().name(),
          Text.quote(unknown.get(0)),
          quoted(Stream.concat(roles, covariates()).toList()));
    }
  }

  /** A covariate's name as the dataset's options spell it. */
  String declaredName(String column) {
    return covariates().filter(name -> isAmong(column, List.of(name))).findFirst().orElse(column);
  }

  private Stream<String> covariates() {
    return given.covariates().values().stream().flatMap(List::stream);
  }

  @SafeVarargs
  private List<String> firstPresent(List<String>... candidates) {
    for (List<String> names : candidates) {
      if (!names.isEmpty() && names.stream().allMatch(this::has)) {
        return names;
      }
    }
    return List.of();
  }

  /** A column without a name goes by its number. */
  private boolean has(String column) {
    return isAmong(column, header.names())
        || (column.matches("\\d{1,3}") && Integer.parseInt(column) <= header.width());
  }

  private static boolean isAmong(String column, List<String> names) {
    return names.stream()
        .anyMatch(name -> ColumnNames.plain(name).equals(ColumnNames.plain(column)));
  }

  private static Object orAuto(List<String> names) {
    return names.isEmpty() ? "auto" : names;
  }

  private static String quoted(List<String> names) {
    return Text.some(names.stream().map(Text::quote).toList(), 12);
  }
}
