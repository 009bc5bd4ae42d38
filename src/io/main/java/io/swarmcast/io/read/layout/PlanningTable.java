package io.swarmcast.io.read.layout;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.number.NumberColumn;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.read.time.Times;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.series.HierarchySpec;
import io.swarmcast.series.Lifecycle;
import io.swarmcast.series.Moment;
import io.swarmcast.series.Planning;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a lifecycle or of overrides. Cells are found by their column's name, and may be
 * empty.
 */
public final class PlanningTable {
  private static final List<String> OF_A_LIFECYCLE =
      List.of("like", "replaces", "share", "start", "end");
  private static final List<String> OF_OVERRIDES =
      List.of("from", "to", "set", "add", "percent", "reason", "author");
  private static final String IDS = "uniqueid|id|series";

  private final Table table;
  private final TableBody body;
  private final ReadOptions options;
  private final List<String> keys;

  /** {@code keys} are those of a hierarchy, whose columns may stand in for the id. */
  public PlanningTable(Table table, ReadOptions options, List<String> keys) {
    this.table = table;
    this.options = options;
    this.keys = keys;
    Grid grid = table.grid();
    // A header alone is a list that happens to be empty today.
    body =
        grid.rows() <= (table.names().isEmpty() ? 1 : 0)
            ? TableBody.from(grid, grid.rows(), List.of())
            : SideTable.body(
                table, cell -> ColumnNames.plain(cell).matches(IDS) || keys.contains(cell));
    if (body.size() > Planning.MAX_ROWS) {
      throw RefusedException.of(
          "%s: it has %,d rows. Give at most %,d.", grid.name(), body.size(), Planning.MAX_ROWS);
    }
  }

  public List<String> ids() {
    if (body.size() == 0) {
      return List.of();
    }
    Optional<Integer> id =
        Stream.of(IDS.split("\\|"))
            .flatMap(name -> SideTable.named(body, name).stream())
            .findFirst();
    if (id.isEmpty() && (keys.isEmpty() || !body.names().containsAll(keys))) {
      throw RefusedException.of(
          "%s: the header is %s. Give it the column unique_id%s.",
          table.grid().name(),
          Text.quote(String.join(",", body.names())),
          keys.isEmpty() ? "" : ", or all of " + String.join(", ", keys));
    }
    return Indices.map(
        body.size(),
        row ->
            id.map(column -> body.cell(row, column))
                .orElseGet(
                    () ->
                        keys.stream()
                            .map(key -> body.cell(row, body.names().indexOf(key)))
                            .map(
                                key ->
                                    key.isEmpty() || key.equals(HierarchySpec.ALL)
                                        ? HierarchySpec.ALL
                                        : HierarchySpec.escaped(key))
                            .collect(Collectors.joining("/"))));
  }

  /** {@code dateOrder} is the data's own, which settles a date such as 01/02/2025. */
  public List<Lifecycle> lifecycle(List<String> statics, String dateOrder) {
    List<String> ids = ids();
    refuseMistyped(OF_A_LIFECYCLE, statics);
    double[] shares = numbers("share");
    List<String> times = times("start", "end", dateOrder);
    return Indices.map(
        body.size(),
        row -> {
          Map<String, String> labels = new HashMap<>();
          statics.forEach(name -> labels.put(name, text(row, name)));
          labels.values().removeIf(String::isEmpty);
          return new Lifecycle(
              ids.get(row),
              orNull(text(row, "like")),
              orNull(text(row, "replaces")),
              Double.isNaN(shares[row])
                  ? 1
                  : shares[row] / (text(row, "share").contains("%") ? 100 : 1),
              orNull(times.get(2 * row)),
              orNull(times.get(2 * row + 1)),
              labels,
              placeOf(row));
        });
  }

  public List<ForecastOverride> overrides(String dateOrder) {
    List<String> ids = ids();
    refuseMistyped(OF_OVERRIDES, List.of());
    List<ForecastOverride.Kind> kinds = List.of(ForecastOverride.Kind.values());
    List<double[]> amounts = kinds.stream().map(kind -> numbers(kind.title())).toList();
    List<String> times = times("from", "to", dateOrder);
    return Indices.map(
        body.size(),
        row -> {
          int[] given = Indices.where(kinds.size(), kind -> !Double.isNaN(amounts.get(kind)[row]));
          if (given.length != 1) {
            throw RefusedException.of(
                "%s: it has %s of set, add and percent. Give just one.",
                placeOf(row), given.length == 0 ? "none" : "several");
          }
          return new ForecastOverride(
              ids.get(row),
              times.get(2 * row),
              times.get(2 * row + 1),
              kinds.get(given[0]),
              amounts.get(given[0])[row],
              text(row, "reason"),
              text(row, "author"),
              placeOf(row));
        });
  }

  /**
   * Other columns are the planner's own business, but one that is nearly ours would be passed over
   * without a word.
   */
  private void refuseMistyped(List<String> known, List<String> statics) {
    for (int column :
        body.columns(
            at -> !known.contains(body.plainName(at)) && !body.plainName(at).matches(IDS))) {
      String name = body.plainName(column);
      Optional<String> meant =
          name.length() < 4
                  || keys.contains(body.name(column))
                  || statics.contains(body.name(column))
              ? Optional.empty()
              : known.stream()
                  .filter(
                      one ->
                          name.equals(one + "date")
                              || name.equals(one + "time")
                              || name.equals(one + "id"))
                  .findFirst()
                  .or(() -> Text.mistyped(name, known))
                  .filter(one -> one.charAt(0) == name.charAt(0) && column(one).isEmpty());
      if (meant.isPresent()) {
        throw RefusedException.of(
            "%s: there is no column %s. Did you mean %s?",
            table.grid().name(), Text.quote(body.name(column)), meant.get());
      }
    }
  }

  private String placeOf(int row) {
    return table.grid().place(body.row(row));
  }

  private Optional<Integer> column(String name) {
    return body.size() == 0
        ? Optional.empty()
        : body.columns(at -> body.plainName(at).equals(ColumnNames.plain(name))).stream()
            .findFirst();
  }

  private String text(int row, String name) {
    return column(name).map(at -> body.cell(row, at)).orElse("");
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }

  private double[] numbers(String name) {
    return column(name)
        .filter(at -> body.column(at).texts().anyMatch(cell -> !cell.isEmpty()))
        .map(
            at ->
                NumberColumn.readAll(List.of(body.column(at)), table.style(), options, new Notes())
                    .get(0)
                    .at(IntStream.range(0, body.size()).toArray()))
        .orElseGet(() -> Vectors.filled(body.size(), Double.NaN));
  }

  /**
   * Two for each row, in ISO form or empty. Both columns are read as one, so that they have one
   * order of day and month.
   */
  private List<String> times(String first, String last, String dateOrder) {
    List<Optional<Integer>> columns = List.of(column(first), column(last));
    List<String> texts =
        new ArrayList<>(
            Indices.map(
                2 * body.size(),
                at -> columns.get(at % 2).map(column -> body.cell(at / 2, column)).orElse("")));
    int[] filled = Indices.where(texts.size(), at -> !texts.get(at).isEmpty());
    if (IntStream.of(filled).allMatch(at -> Moment.parse(texts.get(at)).isPresent())) {
      return texts;
    }
    IntFunction<Integer> columnOf = index -> columns.get(filled[index] % 2).orElseThrow();
    Cells cells =
        new Cells(
            filled.length,
            index -> body.value(filled[index] / 2, columnOf.apply(index)),
            index -> body.column(columnOf.apply(index)).place().apply(filled[index] / 2));
    Notes ofData = new Notes();
    ofData.fact("times", dateOrder);
    Times times = SideTable.times(cells, "date", options, ofData);
    int[] offsets = times.offsets();
    for (int index = 0; index < filled.length; index++) {
      texts.set(
          filled[index],
          new Moment(
                  times.dated(),
                  times.ticks()[index],
                  offsets == null ? Moment.NO_OFFSET : offsets[index])
              .label());
    }
    return texts;
  }
}
