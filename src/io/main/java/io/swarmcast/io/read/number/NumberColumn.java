package io.swarmcast.io.read.number;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.DecimalMark;
import io.swarmcast.io.read.cell.FullWidth;
import io.swarmcast.io.read.cell.MarkedNumbers;
import io.swarmcast.io.read.cell.NumberText;
import io.swarmcast.io.read.options.MissingMarks;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.stats.Indices;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column of numbers, whose decimal mark is decided once, from all its cells. */
public final class NumberColumn {
  /** A longer column of plain digits is read again from its cells, and not held twice. */
  private static final int MAX_HELD = 200_000;

  /** A column with so few different numbers, and some words, holds labels. */
  private static final int MAX_CODES = 10;

  private static final int BLOCK = 1 << 10;

  private final Cells cells;

  /** The mark that some cell can only be read with. */
  private @Nullable DecimalMark proven;

  private int proof = -1;

  /** The cells that are more than plain digits. */
  private int texts;

  /** The first cell, such as 1,234, that reads differently under each mark. */
  private int doubtful = -1;

  private final MarkedNumbers marked = new MarkedNumbers();
  private final Sentinels sentinels = new Sentinels();
  private boolean hasUngroupedHundreds;
  private boolean hasUngroupedThousands;

  NumberColumn(Cells cells, @Nullable DecimalMark given) {
    this.cells = cells;
    proven = cells.typed() ? DecimalMark.POINT : given;
    // Typed numbers leave nothing to decide.
    for (int from = 0; from < cells.size() && !cells.typed(); from += BLOCK) {
      DecimalMark known = proven;
      double[] plain = cells.plain().values(from, Math.min(BLOCK, cells.size() - from), known);
      for (int i = 0; i < plain.length; i++) {
        scan(from + i, known == proven ? plain[i] : cells.plain().value(from + i, proven));
      }
    }
  }

  private void scan(int index, double plain) {
    if (!Double.isNaN(plain)) {
      seeUngrouped(plain);
      return;
    }
    String cell = cells.get(index);
    if (!NumberText.isMissing(cell)) {
      texts++;
      String number = FullWidth.narrowed(marked.unmarked(cell));
      if (proven == null) {
        seekProof(index, number);
      }
    }
  }

  private void seeUngrouped(double value) {
    double size = Math.abs(value);
    hasUngroupedHundreds |= size >= 100 && size < 1_000;
    hasUngroupedThousands |= size >= 1_000;
  }

  private void seekProof(int index, String cell) {
    OptionalDouble point = NumberText.parse(cell, DecimalMark.POINT);
    if (point.isPresent() && cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
      seeUngrouped(point.getAsDouble());
      return;
    }
    OptionalDouble comma = NumberText.parse(cell, DecimalMark.COMMA);
    if (point.isPresent() != comma.isPresent()) {
      proven = point.isPresent() ? DecimalMark.POINT : DecimalMark.COMMA;
      proof = index;
    } else if (doubtful < 0 && !point.equals(comma)) {
      doubtful = index;
    }
  }

  /** Reads columns together, so that one without proof of its own can follow the others. */
  public static List<Numbers> readAll(
      List<Cells> columns, Table.Style style, ReadOptions options, Notes notes) {
    List<NumberColumn> scanned =
        columns.stream().map(cells -> new NumberColumn(cells, options.decimal())).toList();
    List<DecimalMark> proofs =
        scanned.stream().flatMap(column -> Stream.ofNullable(column.proven)).distinct().toList();
    DecimalMark shared = proofs.size() == 1 ? proofs.get(0) : null;
    List<Numbers> values = new ArrayList<>();
    for (NumberColumn column : scanned) {
      DecimalMark mark =
          column.proven != null
              ? column.proven
              : shared != null ? shared : column.withoutProof(style, notes);
      if (mark == DecimalMark.COMMA) {
        notes.fact("numbers", "decimal comma");
      }
      if (style == Table.Style.MIXED) {
        column.refuseOtherMark(mark);
      }
      values.add(column.read(mark));
      column.marked.describe(notes::addOnce);
    }
    MissingMarks marks =
        options.missing().declaredIn(notes.skipped().map(row -> row.text().replace(" | ", " ")));
    Stream<Double> all = scanned.stream().flatMap(column -> column.sentinels.found().stream());
    List<Double> found = marks.guesses() ? all.distinct().toList() : List.of();
    return Indices.map(
        0, values.size(), c -> scanned.get(c).withoutSentinels(values.get(c), marks, found, notes));
  }

  /** One file's decimal comma must not turn another file's 1.125 into a thousand. */
  private void refuseOtherMark(DecimalMark mark) {
    char other = mark == DecimalMark.COMMA ? '.' : ',';
    int index =
        Indices.first(
            0,
            cells.size(),
            at ->
                Double.isNaN(cells.plain().value(at, mark))
                    && cells.get(at).indexOf(other) >= 0
                    && !NumberText.isMissing(cells.get(at)));
    if (index >= 0) {
      throw cells.refuse(
          index,
          Text.format(
              "does not have the decimal %s%s, and the files differ in format. Write them all with one decimal mark, and without grouping digits.",
              mark.word(), proof < 0 ? "" : " of " + cells.place().apply(proof)));
    }
  }

  private Numbers withoutSentinels(
      Numbers values, MissingMarks marks, List<Double> found, Notes notes) {
    Set<Double> missing = new TreeSet<>(marks.numbers());
    for (double sentinel :
        Stream.concat(
                marks.declared().stream().sorted(),
                found.stream().filter(sentinels::holdsBeyondItsValues))
            .toList()) {
      if (missing.add(sentinel)) {
        int index = Indices.first(0, cells.size(), i -> values.applyAsDouble(i) == sentinel);
        String reason =
            marks.declared().contains(sentinel)
                ? "the file says so"
                : "it lies far from all other values";
        if (index >= 0) {
          notes.addOnce(
              "sentinel " + sentinel,
              Text.format(
                  "%s was read as a missing value, since %s; --set input.sentinels=false keeps it as a number.",
                  Text.quote(cells.get(index)), reason));
        }
      }
    }
    return missing.isEmpty()
        ? values
        : index -> {
          double value = values.applyAsDouble(index);
          return missing.contains(value + 0.0) ? Double.NaN : value;
        };
  }

  private DecimalMark withoutProof(Table.Style style, Notes notes) {
    if (doubtful < 0) {
      return DecimalMark.POINT;
    }
    String cell = FullWidth.narrowed(marked.unmarked(cells.get(doubtful)));
    boolean comma = cell.indexOf(',') >= 0;
    // 987 beside 1,234 speaks for thousands, and an ungrouped 1234 against them.
    boolean looksGrouped = hasUngroupedHundreds && !hasUngroupedThousands;
    if (!comma
        && (style == Table.Style.POINT || (style != Table.Style.SEMICOLON && !looksGrouped))) {
      return DecimalMark.POINT;
    }
    DecimalMark likely;
    if (comma
        && (style == Table.Style.POINT
            || looksGrouped
            || cell.contains("£")
            || cell.matches("[-(]?\\$.*"))) {
      likely = DecimalMark.POINT;
    } else if (style == Table.Style.SEMICOLON && (comma || looksGrouped || cell.contains("€"))) {
      likely = DecimalMark.COMMA;
    } else {
      throw cells.refuse(
          doubtful,
          Text.format(
              "could be %s or %s. Give --decimal point or --decimal comma.",
              reading(cell, DecimalMark.POINT), reading(cell, DecimalMark.COMMA)));
    }
    notes.addOnce(
        "decimal",
        Text.format(
            "%s was read as %s; --decimal %s reads it the other way.",
            Text.quote(cell),
            reading(cell, likely),
            likely == DecimalMark.POINT ? "comma" : "point"));
    return likely;
  }

  private static String reading(String cell, DecimalMark mark) {
    return Decimals.exact(NumberText.parse(cell, mark).orElseThrow());
  }

  private Numbers read(DecimalMark mark) {
    boolean held = cells.size() <= MAX_HELD || texts > cells.size() / 20;
    double[] values = new double[held ? cells.size() : 0];
    for (int from = 0; from < cells.size(); from += BLOCK) {
      double[] block = valuesFrom(from, Math.min(BLOCK, cells.size() - from), mark);
      sentinels.seeAll(block);
      if (held) {
        System.arraycopy(block, 0, values, from, block.length);
      }
    }
    if (held) {
      return index -> values[index];
    }
    return new Numbers() {
      @Override
      public double applyAsDouble(int index) {
        return valueAt(index, mark);
      }

      @Override
      public double[] at(int[] indices) {
        return Indices.areARun(indices)
            ? valuesFrom(indices[0], indices.length, mark)
            : Numbers.super.at(indices);
      }
    };
  }

  private double[] valuesFrom(int from, int count, DecimalMark mark) {
    double[] values = cells.plain().values(from, count, mark);
    for (int i = 0; i < count; i++) {
      if (Double.isNaN(values[i])) {
        values[i] = valueAt(from + i, mark);
      }
    }
    return values;
  }

  private double valueAt(int index, DecimalMark mark) {
    double plain = cells.plain().value(index, mark);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    String cell = cells.get(index);
    if (NumberText.isMissing(cell)) {
      return Double.NaN;
    }
    OptionalDouble value = NumberText.parse(cell, mark);
    return (value.isPresent() ? value : marked.parse(cell, mark))
        .orElseThrow(() -> cells.refuse(index, problem(cell, mark)));
  }

  /** True for labels such as 0, a and b, or 85123A, of which most happen to be digits alone. */
  public static boolean holdsCodes(Cells cells) {
    Set<Double> numbers = new HashSet<>();
    int words = 0;
    boolean mixed = true;
    for (int index = 0; index < cells.size(); index++) {
      double whole = cells.plain().value(index, null);
      String cell = Double.isNaN(whole) ? cells.get(index) : "";
      if (!Double.isNaN(whole) && numbers.size() <= MAX_CODES) {
        numbers.add(whole);
      }
      if (!CellKind.of(cell).isValue()) {
        if (!cell.matches("[\\w -]{1,20}") || cell.matches("\\d+([kKM]| .*)")) {
          return false;
        }
        words++;
        mixed &= cell.matches(".*\\d.*");
      } else if (cell.contains(".") && !NumberText.isMissing(cell)) {
        return false;
      }
    }
    return numbers.size() <= MAX_CODES
        ? words > 0 && cells.size() >= 4 * numbers.size()
        : words > 2 && mixed;
  }

  private String problem(String cell, DecimalMark mark) {
    if (!NumberText.isNumber(cell)) {
      return "is not a finite number. Correct it or, if it stands for a missing value, name it with --missing.";
    }
    return proof < 0
        ? "is not a number with a decimal " + mark.word() + ". Correct it, or change --decimal."
        : Text.format(
            "does not have the decimal %s of %s (%s). Use one decimal mark in a column.",
            mark.word(), Text.quote(cells.get(proof)), cells.place().apply(proof));
  }
}
