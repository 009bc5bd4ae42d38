package io.swarmcast.io.read.layout;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The covariates of a table in which time runs down the rows.
 *
 * @param idNames the names of the table's id columns
 * @param groupOf what those columns say in a row
 */
public record CovariateTable(
    List<CovariateColumn> columns, List<String> idNames, IntFunction<String> groupOf) {
  public static final CovariateTable NONE = new CovariateTable(List.of(), List.of(), row -> "");

  /** The columns that the options name, and their roles. */
  public static Map<Integer, Covariate.Role> roles(TableBody body, ReadOptions options) {
    Map<Integer, Covariate.Role> roles = new LinkedHashMap<>();
    List<Integer> values = body.find(options.valueColumns(), "--value-column");
    for (Map.Entry<Covariate.Role, List<String>> named : options.covariates().entrySet()) {
      String flag = named.getKey().title();
      for (int column : body.find(named.getValue(), "--" + flag)) {
        Covariate.Role earlier = roles.put(column, named.getKey());
        if (earlier != null || values.contains(column)) {
          String other = earlier == null ? "value-column" : earlier.title();
          throw RefusedException.of(
              "%s: column %s is named by both --%s and --%s. Give it one role.",
              body.grid().name(), body.label(column), other, flag);
        }
      }
    }
    options.covariateLimits().checkCovariates(body.grid().name(), roles.size());
    return roles;
  }

  static CovariateTable read(
      Table table,
      TableBody body,
      Map<Integer, Covariate.Role> roles,
      IdRole ids,
      ReadOptions options,
      Notes notes) {
    List<CovariateColumn> columns = new ArrayList<>();
    roles.forEach(
        (column, role) -> {
          Cells cells = body.column(column);
          String name = body.name(column).isEmpty() ? "column " + (column + 1) : body.name(column);
          boolean categories = CovariateColumn.holdsCategories(cells);
          columns.add(CovariateColumn.read(name, role, cells, categories, table, options, notes));
        });
    for (Covariate.Role role : options.covariates().keySet()) {
      List<String> names =
          columns.stream()
              .filter(column -> column.role() == role)
              .map(
                  column ->
                      Text.quote(column.name()) + (column.isCategorical() ? " (categories)" : ""))
              .toList();
      notes.fact(role.title(), Text.some(names, 12));
    }
    return new CovariateTable(
        columns,
        ids.columns().stream().map(body::name).toList(),
        row -> ids.ids().get(ids.groups().get(row)));
  }

  List<CovariateColumn> known() {
    return columns.stream().filter(column -> column.role() == Covariate.Role.KNOWN).toList();
  }

  /** {@code rows} gives the table's row at each position of the series, or -1. */
  public Series attach(Series whole, int[] rows, @Nullable FutureTable future) {
    // Without a table of the future, the rows after the last value are it.
    boolean endsInFuture = future == null && !known().isEmpty() && whole.gaps() < whole.length();
    int length = endsInFuture ? Vectors.withoutEmptyEnd(whole.values()).length : whole.length();
    int reach = length;
    while (reach < rows.length && rows[reach] >= 0) {
      reach++;
    }
    int[] later = future == null ? new int[0] : future.rowsAfter(whole, groupOf.apply(rows[0]));
    Series series = Series.of(whole.id(), whole.timeline(), Arrays.copyOf(whole.values(), length));
    for (CovariateColumn column : columns) {
      series =
          series.with(
              switch (column.role()) {
                case KNOWN ->
                    column.at(
                        Arrays.copyOf(rows, reach),
                        future == null ? column : future.column(column.name()),
                        later);
                case PAST -> column.at(Arrays.copyOf(rows, length), column, new int[0]);
                case STATIC -> column.constantIn(rows, whole.id());
              });
    }
    return series;
  }
}
