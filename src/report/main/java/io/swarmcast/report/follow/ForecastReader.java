package io.swarmcast.report.follow;

import io.swarmcast.core.LazyList;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.InputSettings;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.location.Part;
import io.swarmcast.io.location.Source;
import io.swarmcast.io.location.Unreadable;
import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.layout.IdRole;
import io.swarmcast.io.read.number.NumberColumn;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.read.rows.Tables;
import io.swarmcast.io.read.time.TimeColumn;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.Moment;
import io.swarmcast.track.IssuedForecast;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reads the forecasts that {@code forecast} or {@code predict} wrote, in any format and at any
 * release.
 *
 * <pre>{@code
 * List<IssuedForecast> earlier = ForecastReader.read(Location.of("forecasts/"));
 * }</pre>
 */
@PublicApi
public final class ForecastReader {
  private static final List<String> NEEDED = List.of("unique_id", "ds", "forecast");

  /** What else a run may have left in a folder. */
  private static final Pattern NO_TABLE =
      Pattern.compile("(?is).*\\.(html|json|model|log|md|conf)");

  private final ReadOptions options;
  private final List<IssuedForecast> found = new ArrayList<>();

  private ForecastReader(Settings limits) {
    Map<String, String> own = new HashMap<>(limits.forAnotherNode());
    // How the actuals are written says nothing of our own files.
    own.keySet().removeIf(key -> !key.startsWith("limits."));
    options = ReadOptions.from(Settings.of(own).with(InputSettings.SENTINELS, false));
  }

  /**
   * Reads a file, each file of forecasts below a folder or a prefix in the order of their names, or
   * a database's table.
   *
   * @throws RefusedException if it holds no forecasts
   */
  public static List<IssuedForecast> read(Location location) {
    return read(location, Settings.defaults());
  }

  /** The same within the {@code limits} settings given. */
  public static List<IssuedForecast> read(Location location, Settings limits) {
    ForecastReader reader = new ForecastReader(limits);
    List<IssuedForecast> all =
        Source.open(List.of(location), reader.options.limits(), reader::readAll);
    if (all.isEmpty()) {
      throw RefusedException.of(
          "%s: there is no table with the columns unique_id, ds and forecast. Give the actuals first, and then what forecast --output wrote.",
          location);
    }
    return all;
  }

  private List<IssuedForecast> readAll(Source source) throws IOException {
    if (source instanceof Source.Rows rows) {
      add(Table.of(rows.rows(), rows.name(), options, Grid.Filter.ALL));
      return found;
    }
    for (Part part : ((Source.Parts) source).parts()) {
      if ((part.named() || !NO_TABLE.matcher(part.name()).matches())
          && Unreadable.refusing(
                  part.name(), () -> Tables.open(part, options, Grid.Filter.ALL, new Notes()))
              instanceof Table table) {
        add(table);
      }
    }
    return found;
  }

  private void add(Table table) {
    Grid grid = table.grid();
    int first = table.names().isEmpty() ? 1 : 0;
    if (grid.rows() <= first) {
      return;
    }
    TableBody body = TableBody.from(grid, first, first == 0 ? table.names() : grid.row(0));
    if (!body.names().containsAll(NEEDED)) {
      return;
    }
    List<Moment> times = times(body, body.names().indexOf("ds"));
    List<Integer> scored = body.columns(column -> IssuedForecast.isColumn(body.name(column)));
    var numbers =
        NumberColumn.readAll(
            scored.stream().map(body::column).toList(), table.style(), options, new Notes());
    IdRole ids = IdRole.of(body, List.of(body.names().indexOf("unique_id")));
    int[][] rowsById = ids.groups().indicesByValue(ids.ids().size());
    for (int group = 0; group < rowsById.length; group++) {
      for (int[] rows : runs(body, rowsById[group], times)) {
        Map<String, double[]> columns = new HashMap<>();
        IntStream.range(0, scored.size())
            .forEach(at -> columns.put(body.name(scored.get(at)), numbers.get(at).at(rows)));
        found.add(
            IssuedForecast.at(
                ids.ids().get(group), IntStream.of(rows).mapToObj(times::get).toList(), columns));
      }
    }
  }

  /** We write a date in full, so a whole number is an index even if it looks like a year. */
  private List<Moment> times(TableBody body, int column) {
    Cells.Distinct distinct = body.column(column).distinct();
    String format = body.cell(0, column).matches("-?\\d+") ? "index" : null;
    List<Moment> each =
        List.copyOf(
            Tables.moments(TimeColumn.read(distinct.cells(), "ds", format, null, new Notes())));
    return LazyList.of(body.size(), row -> each.get(distinct.numbers().get(row)));
  }

  /**
   * One series' rows, by forecast. A database's table tells them apart by cutoff, and joined files
   * by a step back in time.
   */
  private static List<int[]> runs(TableBody body, int[] rows, List<Moment> times) {
    int cutoff = body.names().indexOf("cutoff");
    if (cutoff >= 0) {
      return IntStream.of(rows)
          .boxed()
          .sorted(Comparator.comparingLong(row -> times.get(row).instant()))
          .collect(
              Collectors.groupingBy(
                  row -> body.cell(row, cutoff), LinkedHashMap::new, Collectors.toList()))
          .values()
          .stream()
          .map(own -> own.stream().mapToInt(row -> row).toArray())
          .toList();
    }
    List<int[]> runs = new ArrayList<>();
    for (int from = 0, to = 1; to <= rows.length; to++) {
      if (to == rows.length
          || startsAnew(times.get(rows[to - 1]), times.get(rows[to]), times.get(rows[from]))) {
        runs.add(Arrays.copyOfRange(rows, from, to));
        from = to;
      }
    }
    return runs;
  }

  /** Clocks that go back repeat up to an hour within one forecast. */
  private static boolean startsAnew(Moment before, Moment time, Moment first) {
    long back = before.instant() - time.instant();
    boolean repeatedHour =
        time.dated()
            && !time.statesOffset()
            && back < Duration.ofHours(1).toSeconds()
            && time.local() % Calendar.SECONDS_A_DAY != 0
            && time.instant() >= first.instant();
    return back >= 0 && !repeatedHour;
  }
}
