package io.swarmcast.io.read.assembly;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.NumberText;
import io.swarmcast.io.read.layout.CovariateColumn;
import io.swarmcast.io.read.layout.DataRows;
import io.swarmcast.io.read.layout.IdRole;
import io.swarmcast.io.read.layout.TimeDownLayout;
import io.swarmcast.io.read.number.NumberColumn;
import io.swarmcast.io.read.options.Aggregate;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.read.time.Times;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Frequency;
import io.swarmcast.series.FrequencyName;
import io.swarmcast.stats.Indices;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Carries out {@code --aggregate}: reads a table's rows in batches, and holds only their {@link
 * PeriodTotals}. The columns' roles, and how times and numbers are written, are decided on a
 * sample.
 */
final class Transactions {
  /** A smaller table is its own sample. */
  private static final int HEAD = 20_000;

  private static final int BATCH = 100_000;

  static final Grid.Filter SAMPLE = (number, line, row) -> isSampled(number);

  private final Table sample;
  private final ReadOptions options;
  private final Notes notes;
  private final TimeDownLayout layout;
  private final TableBody evidence;
  private final List<Integer> ids;
  private final List<Integer> values;
  private final Map<Integer, Covariate.Role> roles;
  private final Times sampleTimes;
  private final Frequency frequency;
  private final PeriodTotals totals;
  private Grid batch;

  private Transactions(Table sample, Aggregate how, ReadOptions options, Notes notes) {
    this.sample = sample;
    this.options = options;
    this.notes = notes;
    layout = new TimeDownLayout(sample, options, notes);
    evidence = layout.body();
    if (layout.time().columns().isEmpty()) {
      throw needsDates();
    }
    ids = evidence.givenIds(options);
    roles = layout.roles();
    values = valueColumns(how);
    layout.requireInEveryFile(ids);
    layout.requireInEveryFile(values);
    layout.checkHierarchy(values);
    sampleTimes = times(evidence);
    if (!sampleTimes.dated()) {
      throw needsDates();
    }
    FrequencyName name = requireNonNull(options.frequency());
    frequency = name.given(SeriesAssembly.evidence(List.of(sampleTimes)));
    totals =
        new PeriodTotals(
            how,
            PeriodGrid.of(frequency, sampleTimes, options.zone()),
            Math.max(1, values.size()),
            roles.size(),
            options.limits(),
            sample.grid().name());
    batch = sample.grid().sibling();
  }

  private RefusedException needsDates() {
    return RefusedException.of(
        "%s: --aggregate needs a column of dates or times. Name it with --time-column.",
        sample.grid().name());
  }

  /**
   * The periods as a table, and how that is to be read.
   *
   * @param sample the rows that {@link #SAMPLE} kept; {@code opener} gives the others
   */
  static Map.Entry<Table, ReadOptions> gather(
      Table sample, TableReader.Opener opener, Aggregate how, ReadOptions options, Notes notes)
      throws IOException {
    Transactions rows = new Transactions(sample, how, options, notes);
    rows.add(rows.evidence, 0);
    if (!sample.grid().isWhole()) {
      opener.open(
          (number, line, row) -> {
            if (!isSampled(number)) {
              rows.batch.add(line, row);
            }
            if (rows.batch.rows() == BATCH) {
              rows.addBatch();
            }
            return false;
          });
      rows.addBatch();
    }
    return rows.periods(how);
  }

  /** The head, and then ever fewer rows, so that the sample spans the file. */
  private static boolean isSampled(long number) {
    return number < HEAD || number % (number / 2_000) == 0;
  }

  private List<Integer> valueColumns(Aggregate how) {
    List<Integer> given = evidence.find(options.valueColumns(), "--value-column");
    if (!given.isEmpty() || how == Aggregate.COUNT) {
      return given;
    }
    List<Integer> free =
        evidence.columns(
            column -> layout.isFree(column) && !ids.contains(column) && !evidence.isId(column));
    if (free.stream()
        .noneMatch(column -> layout.valueRole().kinds().get(column) == CellKind.NUMBER)) {
      throw RefusedException.of(
          "%s: there is no column of numbers to take the %s of. Name one with --value-column, or give --aggregate count.",
          sample.grid().name(), how.word());
    }
    return layout.valueRole().among(free);
  }

  private Times times(TableBody body) {
    return layout.times(body).first(body.size());
  }

  /** The sample is read again before each batch, so that all are read alike. */
  private void addBatch() {
    if (batch.rows() == 0) {
      return;
    }
    TableBody fresh =
        DataRows.of(
            TableBody.from(batch, 0, evidence.names()),
            layout.time(),
            layout.valueRole().kinds(),
            notes);
    Grid both = sample.grid().sibling();
    for (TableBody part : List.of(evidence, fresh)) {
      IntStream.range(0, part.size())
          .map(part::row)
          .forEach(
              row ->
                  both.add(part.grid().line(row), part.grid().values(row, part.grid().width(row))));
    }
    batch = batch.sibling();
    add(TableBody.from(both, 0, evidence.names()), evidence.size());
  }

  private void add(TableBody body, int from) {
    Times times = times(body);
    int differs = Arrays.mismatch(times.ticks(), sampleTimes.ticks());
    if (differs >= 0 && differs < evidence.size()) {
      throw layout
          .time()
          .cells(body)
          .refuse(
              differs,
              "has one reading beside the first rows, and another beside later ones. Give --date-format.");
    }
    IdRole series = IdRole.of(body, ids);
    TimeDownLayout.checkIds(body, series);
    int[] numbers = IntStream.range(0, series.ids().size()).map(group -> -1).toArray();
    List<IntToDoubleFunction> amounts =
        values.isEmpty()
            ? List.of(row -> 1)
            : options.aggregate() == Aggregate.COUNT
                ? values.stream().map(column -> filled(body, column)).toList()
                : List.copyOf(
                    NumberColumn.readAll(
                        values.stream().map(body::column).toList(),
                        sample.style(),
                        options,
                        notes));
    List<CovariateColumn> covariates = new ArrayList<>();
    roles.forEach(
        (column, role) -> {
          boolean categories = CovariateColumn.holdsCategories(evidence.column(column));
          covariates.add(
              CovariateColumn.read(
                  "", role, body.column(column), categories, sample, options, notes));
        });
    for (int row = from; row < body.size(); row++) {
      int group = series.groups().get(row);
      numbers[group] =
          numbers[group] >= 0 ? numbers[group] : totals.seriesOf(series.keys().get(group));
      int line = body.grid().line(body.row(row));
      totals.add(
          numbers[group], times.ticks()[row], times.instant(row), amounts, covariates, row, line);
    }
  }

  private static IntToDoubleFunction filled(TableBody body, int column) {
    return row -> NumberText.isMissing(body.cell(row, column)) ? Double.NaN : 1;
  }

  private Map.Entry<Table, ReadOptions> periods(Aggregate how) {
    List<String> names = new ArrayList<>(ids.stream().map(evidence::name).toList());
    names.add("period");
    names.addAll(values.isEmpty() ? List.of("count") : layout.valueRole().names(values));
    Map<Covariate.Role, List<String>> covariates = new EnumMap<>(Covariate.Role.class);
    roles.forEach(
        (column, role) -> {
          names.add(evidence.name(column));
          covariates
              .computeIfAbsent(role, unseen -> new ArrayList<>())
              .add(ReadOptions.position(names.size() - 1));
        });
    ReadOptions own =
        options.forOwnTable(
            positions(0, ids.size()),
            ReadOptions.position(ids.size()),
            positions(ids.size() + 1, Math.max(1, values.size())),
            covariates,
            new FrequencyName(frequency.toString(), "--frequency"));
    Grid grid = new Grid(sample.grid().name(), "period", own, Grid.Filter.ALL);
    totals.writeTo(grid, options.covariates().containsKey(Covariate.Role.KNOWN), notes);
    notes.settle(
        "layout",
        Text.format(
            "%s, gathered into periods by their %s", Text.count(totals.rows(), "row"), how.word()));
    notes.settle("time column", evidence.labels(layout.time().columns()));
    notes.settle("times", notes.fact("times"));
    layout.noteOtherColumns(ids);
    layout.noteSeveral(values);
    return Map.entry(new Table(grid, sample.format(), Table.Style.POINT, names), own);
  }

  private static List<String> positions(int first, int count) {
    return Indices.map(first, first + count, ReadOptions::position);
  }
}
