package io.swarmcast.io.read.body;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.cell.DecimalMark;
import io.swarmcast.io.read.cell.NumberText;
import io.swarmcast.io.table.Timestamp;
import io.swarmcast.stats.Vectors;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run of cells that is read as one column, down the table or across it.
 *
 * @param value gives the cell at an index: a text, a number or a {@link Timestamp}
 * @param place names the cell at an index, for messages
 * @param typed true if the source declares them as fractions or times, so that no flag about how
 *     text is written applies
 */
public record Cells(
    int size, IntFunction<?> value, IntFunction<String> place, Plain plain, boolean typed) {
  /** Quick ways through the cells, which a column of a grid has. */
  public interface Plain {
    Plain NONE = (index, mark) -> Double.NaN;

    /**
     * The value of plain digits, with no decimal mark or with this one. NaN means that the text
     * must be read.
     */
    double value(int index, @Nullable DecimalMark mark);

    /** The same for a run of cells. */
    default double[] values(int from, int count, @Nullable DecimalMark mark) {
      return Vectors.of(from, from + count, index -> value(index, mark));
    }

    /**
     * A number for each index, in order. A cell that is like an earlier one may get that one's,
     * without a call.
     */
    default PackedInts byCell(int size, IntUnaryOperator ofIndex) {
      PackedInts results = new PackedInts();
      for (int index = 0; index < size; index++) {
        results.add(ofIndex.applyAsInt(index));
      }
      return results;
    }
  }

  /** The different cells, in order of first appearance, and for each index the one that it has. */
  public record Distinct(Cells cells, PackedInts numbers) {}

  private static final int MAX_TOLD_APART = 500_000;

  public Cells(int size, IntFunction<?> value, IntFunction<String> place) {
    this(size, value, place, Plain.NONE, false);
  }

  /** For a number that follows from the cell alone. */
  public PackedInts byCell(IntUnaryOperator ofIndex) {
    return plain.byCell(size, ofIndex);
  }

  /** Where there are very many, some may come twice. */
  public Distinct distinct() {
    Map<Object, Integer> known = new HashMap<>();
    PackedInts firsts = new PackedInts();
    PackedInts numbers =
        byCell(
            index -> {
              Object cell = value.apply(index);
              Integer number = known.get(cell);
              if (number == null) {
                number = firsts.size();
                firsts.add(index);
                if (number < MAX_TOLD_APART) {
                  known.put(cell, number);
                }
              }
              return number;
            });
    IntFunction<?> distinct = number -> value.apply(firsts.get(number));
    IntFunction<String> firstPlace = number -> place.apply(firsts.get(number));
    return new Distinct(new Cells(firsts.size(), distinct, firstPlace, Plain.NONE, typed), numbers);
  }

  /** The cell as text, for ids, labels and messages. */
  public String get(int index) {
    return textOf(value.apply(index));
  }

  public Stream<String> texts() {
    return IntStream.range(0, size).mapToObj(this::get);
  }

  public static String textOf(Object cell) {
    if (cell instanceof Double number && Double.isFinite(number)) {
      return Decimals.exact(number);
    }
    return cell instanceof BigDecimal exact ? exact.toPlainString() : cell.toString();
  }

  /** "sales.csv line 7, column "y": "abc" problem". */
  public RefusedException refuse(int index, String problemAndFix) {
    return RefusedException.of(
        "%s: %s %s", place.apply(index), Text.quote(get(index)), problemAndFix);
  }

  /** By the first cells that hold a value. */
  public boolean arePercentages() {
    List<String> first = texts().filter(cell -> !NumberText.isMissing(cell)).limit(20).toList();
    return !first.isEmpty() && first.stream().allMatch(cell -> cell.contains("%"));
  }
}
