package io.swarmcast.io.read.body;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.cell.DecimalMark;
import io.swarmcast.io.read.cell.NumberText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A run of cells that is read as one column, down the table or across it.
 *
 * @param place names the cell at an index, for messages
 */
public record Cells(int size, IntFunction<String> text, IntFunction<String> place, Plain plain) {
  /**
   * A quick way to the value of plain digits, with no decimal mark or with this one. NaN means that
   * the text must be read.
   */
  public interface Plain {
    double value(int index, @Nullable DecimalMark mark);
  }

  /** The different cells, in order of first appearance, and for each index the one that it has. */
  public record Distinct(Cells cells, PackedInts numbers) {}

  private static final int MAX_TOLD_APART = 500_000;

  public Cells(int size, IntFunction<String> text, IntFunction<String> place) {
    this(size, text, place, (index, mark) -> Double.NaN);
  }

  /** Where there are very many, some may come twice. */
  public Distinct distinct() {
    Map<String, Integer> known = new HashMap<>();
    PackedInts firsts = new PackedInts();
    PackedInts numbers = new PackedInts();
    for (int index = 0; index < size; index++) {
      String cell = get(index);
      Integer number = known.get(cell);
      if (number == null) {
        number = firsts.size();
        firsts.add(index);
        if (number < MAX_TOLD_APART) {
          known.put(cell, number);
        }
      }
      numbers.add(number);
    }
    return new Distinct(
        new Cells(
            firsts.size(),
            number -> get(firsts.get(number)),
            number -> place.apply(firsts.get(number))),
        numbers);
  }

  public String get(int index) {
    return text.apply(index);
  }

  /** "sales.csv line 7, column "y": "abc" problem". */
  public RefusedException refuse(int index, String problemAndFix) {
    return new RefusedException(
        place.apply(index) + ": " + Text.quote(get(index)) + " " + problemAndFix);
  }

  /** By the first cells that hold a value. */
  public boolean arePercentages() {
    List<String> first =
        IntStream.range(0, size)
            .mapToObj(text)
            .filter(cell -> !NumberText.isMissing(cell))
            .limit(20)
            .toList();
    return !first.isEmpty() && first.stream().allMatch(cell -> cell.contains("%"));
  }
}
