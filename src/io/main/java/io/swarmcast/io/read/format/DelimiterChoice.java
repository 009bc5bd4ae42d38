package io.swarmcast.io.read.format;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.DecimalMark;
import io.swarmcast.io.read.cell.Invisibles;
import io.swarmcast.io.read.cell.NumberText;
import io.swarmcast.io.read.time.NumericTimes;
import java.io.StringReader;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Picks the delimiter under which most of a sample turns into numbers and dates. */
final class DelimiterChoice {
  private static final int SAMPLE_ROWS = 300;

  /** Spaces also split dates and remarks into pieces that look typed, so they must win clearly. */
  private static final double SPACES_MARGIN = 0.25;

  /** If this share of the lines are numbers as they stand, a comma or space may be part of them. */
  private static final double WHOLE_NUMBERS = 0.9;

  private static final Pattern COMMENT = Pattern.compile("(?m)^#+(?: .*)?$");

  /** A tie goes to the earlier one. */
  private static final List<Delimiter> CANDIDATES =
      List.of(
          new Delimiter('\t'),
          Delimiter.SEMICOLON,
          new Delimiter('|'),
          Delimiter.COMMA,
          Delimiter.SPACES);

  private record SplitResult(Delimiter delimiter, List<List<String>> rows, double score) {}

  private DelimiterChoice() {}

  static Delimiter of(String text, String name, @Nullable DecimalMark decimal) {
    String uncommented = COMMENT.matcher(text).replaceAll("");
    String sample = uncommented.isBlank() ? text : uncommented;
    Map<String, CellKind> kinds = new HashMap<>();
    Function<String, CellKind> kindOf =
        cell -> kinds.computeIfAbsent(Invisibles.trim(cell), CellKind::of);

    Map<Delimiter, List<List<String>>> splits = new LinkedHashMap<>();
    for (Delimiter candidate : CANDIDATES) {
      List<List<String>> rows = candidate.occursIn(sample) ? rowsOf(candidate, sample) : List.of();
      if (splitsRows(rows)) {
        splits.put(candidate, rows);
      }
    }
    SplitResult best = null;
    for (Map.Entry<Delimiter, List<List<String>>> split : splits.entrySet()) {
      SplitResult trial =
          new SplitResult(
              split.getKey(),
              split.getValue(),
              splits.size() == 1 ? 0 : score(split.getValue(), kindOf));
      double margin = split.getKey().equals(Delimiter.SPACES) ? SPACES_MARGIN : 1e-9;
      best = best == null || trial.score > best.score + margin ? trial : best;
    }
    if (best == null) {
      return Delimiter.NONE;
    }
    boolean markIsInNumbers =
        best.delimiter.equals(Delimiter.COMMA) || best.delimiter.equals(Delimiter.SPACES);
    return markIsInNumbers && areNumbers(rowsOf(Delimiter.NONE, sample), kindOf)
        ? columnsOrNumbers(best, name, decimal)
        : best.delimiter;
  }

  /** A line is slow to rule out as a date, so this stops as soon as too many are none. */
  private static boolean areNumbers(List<List<String>> lines, Function<String, CellKind> kindOf) {
    double needed = Math.max(1, WHOLE_NUMBERS * (lines.size() - 1));
    int possible = lines.size();
    for (int line = 0; line < lines.size() && possible >= needed; line++) {
      possible -= kindOf.apply(lines.get(line).get(0)).isValue() ? 0 : 1;
    }
    return possible >= needed;
  }

  private static boolean splitsRows(List<List<String>> all) {
    List<List<String>> withDigits =
        all.stream()
            .filter(row -> row.stream().anyMatch(cell -> cell.chars().anyMatch(Character::isDigit)))
            .toList();
    List<List<String>> rows = withDigits.isEmpty() ? all : withDigits;
    return !rows.isEmpty()
        && 2 * rows.stream().filter(row -> row.size() > 1).count() >= rows.size();
  }

  /** Each line, such as 12,5 or 1 234, reads both as one number and as two. */
  private static Delimiter columnsOrNumbers(
      SplitResult split, String name, @Nullable DecimalMark decimal) {
    List<List<String>> data =
        split.rows.stream()
            .filter(row -> CellKind.of(Invisibles.trim(row.get(0))) == CellKind.NUMBER)
            .toList();
    if (data.isEmpty() || data.stream().map(List::size).distinct().count() > 1) {
      return Delimiter.NONE;
    }
    int first = split.rows.indexOf(data.get(0));
    if (first > 0) {
      return split.rows.get(first - 1).size() == data.get(0).size()
          ? split.delimiter
          : Delimiter.NONE;
    }
    boolean comma = split.delimiter.equals(Delimiter.COMMA);
    if (comma && decimal == DecimalMark.COMMA) {
      return Delimiter.NONE;
    }
    if (NumericTimes.looksLikeTimes(
        data.stream().map(row -> Invisibles.trim(row.get(0))).toList())) {
      return split.delimiter;
    }
    if (comma && decimal == null) {
      throw RefusedException.of(
          "%s line 1: %s could be one number or two columns. Add a header line, or give --decimal comma if the comma is a decimal mark.",
          name, Text.quote(String.join(",", data.get(0))));
    }
    boolean grouped =
        data.stream()
            .allMatch(
                row -> NumberText.parse(String.join(",", row), DecimalMark.POINT).isPresent());
    return comma && !grouped ? split.delimiter : Delimiter.NONE;
  }

  private static List<List<String>> rowsOf(Delimiter delimiter, String sample) {
    return delimiter
        .split(new StringReader(sample), true)
        .map(Delimiter.Row::cells)
        .filter(cells -> !cells.isEmpty())
        .limit(SAMPLE_ROWS)
        .toList();
  }

  private static double score(List<List<String>> rows, Function<String, CellKind> kindOf) {
    double score = 0;
    for (List<String> row : rows) {
      int typed = row.size() - 1;
      int all = row.size() - 1;
      for (String cell : row) {
        all += cell.length();
        typed += kindOf.apply(cell) == CellKind.TEXT ? 0 : cell.length();
      }
      score += (double) typed / Math.max(1, all) / rows.size();
    }
    return score;
  }
}
