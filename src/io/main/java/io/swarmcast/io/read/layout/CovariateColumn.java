package io.swarmcast.io.read.layout;

import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.Invisibles;
import io.swarmcast.io.read.cell.NumberText;
import io.swarmcast.io.read.number.NumberColumn;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.series.Covariate;
import io.swarmcast.stats.Vectors;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One covariate's cells in a table: numbers, booleans as 0 and 1, or categories.
 *
 * @param numbers for each row; empty for categories
 */
public record CovariateColumn(String name, Covariate.Role role, Cells cells, double[] numbers) {
  private static final Set<String> TRUE = Set.of("true", "yes", "y", "t", "on");
  private static final Set<String> FALSE = Set.of("false", "no", "n", "f", "off");

  /** So many different cells settle whether they are categories. */
  private static final int ENOUGH_CELLS = 2_000;

  /**
   * A few words among numbers are typing errors, and are refused. Many make the column one of
   * categories.
   */
  public static boolean holdsCategories(Cells cells) {
    Set<String> words = new HashSet<>();
    Set<String> numbers = new HashSet<>();
    for (int row = 0; row < cells.size() && words.size() + numbers.size() < ENOUGH_CELLS; row++) {
      String cell = cells.get(row);
      if (!NumberText.isMissing(cell) && !words.contains(cell) && !numbers.contains(cell)) {
        (CellKind.of(asNumber(cell)) == CellKind.NUMBER ? numbers : words).add(cell);
      }
    }
    return !words.isEmpty() && 10 * words.size() >= numbers.size();
  }

  public static CovariateColumn read(
      String name,
      Covariate.Role role,
      Cells cells,
      boolean categories,
      Table table,
      ReadOptions options,
      Notes notes) {
    if (categories) {
      Set<String> labels = new HashSet<>();
      for (int row = 0; row < cells.size(); row++) {
        if (labels.add(cells.get(row))) {
          int count = labels.size() - (labels.contains("") ? 1 : 0);
          options.covariateLimits().checkCategories(cells.place().apply(row), count);
        }
      }
      return new CovariateColumn(name, role, cells, new double[0]);
    }
    Cells plain =
        new Cells(
            cells.size(),
            row -> asNumber(cells.get(row)),
            cells.place(),
            cells.plain(),
            cells.typed());
    IntToDoubleFunction numbers =
        NumberColumn.readAll(List.of(plain), table.style(), options, notes).get(0);
    return new CovariateColumn(name, role, cells, Vectors.of(cells.size(), numbers));
  }

  private static String asNumber(String cell) {
    String word = cell.toLowerCase(Locale.ROOT);
    return TRUE.contains(word) ? "1" : FALSE.contains(word) ? "0" : cell;
  }

  public boolean isCategorical() {
    return numbers.length == 0;
  }

  /** A row of -1 is absent. */
  public double number(int row) {
    return row < 0 ? Double.NaN : numbers[row];
  }

  /** Only an empty cell is unknown, since NA and None may be real labels. */
  public String label(int row) {
    return row < 0 ? "" : Invisibles.canonical(cells.get(row));
  }

  boolean isUnknown(int row) {
    return isCategorical() ? label(row).isEmpty() : Double.isNaN(number(row));
  }

  /** The values of some rows, and then of some rows of the same column in the future's table. */
  Covariate at(int[] rows, CovariateColumn later, int[] laterRows) {
    if (isCategorical()) {
      Stream<String> ahead = IntStream.of(laterRows).mapToObj(later::label);
      return Covariate.ofLabels(
          name, role, Stream.concat(IntStream.of(rows).mapToObj(this::label), ahead).toList());
    }
    double[] ahead = Vectors.at(laterRows, later::number);
    return new Covariate(
        name, role, Vectors.concat(Vectors.at(rows, this::number), ahead), List.of());
  }

  /** The one value that the rows of a series hold. */
  Covariate constantIn(int[] rows, String id) {
    int[] known = IntStream.of(rows).filter(row -> !isUnknown(row)).toArray();
    for (int row : known) {
      if (isCategorical() ? !label(row).equals(label(known[0])) : number(row) != number(known[0])) {
        throw cells.refuse(
            row,
            Text.format(
                "differs from the %s that series %s has earlier, and a static column has one value for each series. Correct it, or name the column with --known or --past.",
                Text.quote(label(known[0])), Text.quote(id)));
      }
    }
    return at(new int[] {known.length == 0 ? -1 : known[0]}, this, new int[0]);
  }
}
