package io.swarmcast.io.read;

import io.swarmcast.core.Text;
import io.swarmcast.io.write.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column of numbers, whose decimal mark is decided once, from all its cells. */
final class NumberColumn {
  private final Cells cells;

  /** The mark that some cell can only be read with. */
  private @Nullable DecimalMark proven;

  private int proof = -1;

  /** The first cell, such as 1,234, that reads differently under each mark. */
  private int doubtful = -1;

  private boolean hasBareHundreds;
  private boolean hasBareThousands;

  NumberColumn(Cells cells, @Nullable DecimalMark given) {
    this.cells = cells;
    proven = given;
    for (int index = 0; index < cells.size() && proven == null; index++) {
      weigh(index, cells.get(index));
    }
  }

  private void weigh(int index, String cell) {
    if (NumberText.isMissing(cell)) {
      return;
    }
    OptionalDouble point = NumberText.parse(cell, DecimalMark.POINT);
    if (point.isPresent() && cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
      double size = Math.abs(point.getAsDouble());
      hasBareHundreds |= size >= 100 && size < 1_000;
      hasBareThousands |= size >= 1_000;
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
  static List<double[]> readAll(
      List<Cells> columns, Table.Style style, @Nullable DecimalMark given, Notes notes) {
    List<NumberColumn> weighed =
        columns.stream().map(cells -> new NumberColumn(cells, given)).toList();
    List<DecimalMark> proofs =
        weighed.stream().flatMap(column -> Stream.ofNullable(column.proven)).distinct().toList();
    DecimalMark shared = proofs.size() == 1 ? proofs.get(0) : null;
    List<double[]> values = new ArrayList<>();
    for (NumberColumn column : weighed) {
      DecimalMark mark =
          column.proven != null
              ? column.proven
              : shared != null ? shared : column.withoutProof(style, notes);
      if (mark == DecimalMark.COMMA) {
        notes.fact("numbers", "decimal comma");
      }
      values.add(column.read(mark));
    }
    return values;
  }

  private DecimalMark withoutProof(Table.Style style, Notes notes) {
    if (doubtful < 0) {
      return DecimalMark.POINT;
    }
    String cell = cells.get(doubtful);
    boolean comma = cell.indexOf(',') >= 0;
    // 987 beside 1,234 speaks for thousands, and an ungrouped 1234 against them.
    boolean looksGrouped = hasBareHundreds && !hasBareThousands;
    if (!comma && (style == Table.Style.POINT || (style == Table.Style.NEUTRAL && !looksGrouped))) {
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

  private double[] read(DecimalMark mark) {
    double[] values = new double[cells.size()];
    for (int index = 0; index < values.length; index++) {
      String cell = cells.get(index);
      OptionalDouble value =
          NumberText.isMissing(cell) ? OptionalDouble.of(Double.NaN) : NumberText.parse(cell, mark);
      if (value.isEmpty()) {
        throw cells.refuse(index, problem(cell, mark));
      }
      values[index] = value.getAsDouble();
    }
    return values;
  }

  private String problem(String cell, DecimalMark mark) {
    if (!NumberText.isNumber(cell)) {
      return "is not a finite number. Correct it, or leave the cell empty if the value is missing.";
    }
    return proof < 0
        ? "is not a number with a decimal " + mark.word() + ". Correct it, or change --decimal."
        : Text.format(
            "does not have the decimal %s of %s (%s). Use one decimal mark in a column.",
            mark.word(), Text.quote(cells.get(proof)), cells.place().apply(proof));
  }
}
