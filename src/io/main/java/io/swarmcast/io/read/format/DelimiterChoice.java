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
    // Delimiters that split nothing all meet the same lines, and a line is slow to rule out as a
    // date.
    Map<String, CellKind> kinds = new HashMap<>();
    Function<String, CellKind> kindOf =
        cell -> kinds.computeIfAbsent(Invisibles.trim(cell), CellKind::of);
    SplitResult whole = trial(Delimiter.NONE, sample, kindOf);
    SplitResult best = null;
    for (Delimiter candidate : CANDIDATES) {
      SplitResult trial = trial(candidate, sample, kindOf);
      double margin = candidate.equals(Delimiter.SPACES) ? SPACES_MARGIN : 1e-9;
      if (splitsRows(trial) && (best == null || trial.score > best.score + margin)) {
        best = trial;
      }
    }
    if (best == null) {
      return Delimiter.NONE;
    }
    boolean markIsInNumbers =
        best.delimiter.equals(Delimiter.COMMA) || best.delimiter.equals(Delimiter.SPACES);
    long numbers = whole.rows.stream().filter(row -> kindOf.apply(row.get(0)).isValue()).count();
    return markIsInNumbers && numbers >= WHOLE_NUMBERS * (whole.rows.size() - 1) && numbers > 0
        ? columnsOrNumbers(best, name, decimal)
        : best.delimiter;
  }

  private static boolean splitsRows(SplitResult trial) {
    List<List<String>> withDigits =
        trial.rows.stream()
            .filter(row -> row.stream().anyMatch(cell -> cell.chars().anyMatch(Character::isDigit)))
            .toList();
    List<List<String>> rows = withDigits.isEmpty() ? trial.rows : withDigits;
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

  private static SplitResult trial(
      Delimiter delimiter, String sample, Function<String, CellKind> kindOf) {
    List<List<String>> rows =
        delimiter
            .split(new StringReader(sample), true)
            .map(Delimiter.Row::cells)
            .filter(cells -> !cells.isEmpty())
            .limit(SAMPLE_ROWS)
            .toList();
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
    return new SplitResult(delimiter, rows, score);
  }
}
