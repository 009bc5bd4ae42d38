package io.swarmcast.io.read.layout;

import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.ColumnNames.Role;
import io.swarmcast.io.read.cell.Grain;
import io.swarmcast.io.read.cell.MonthNames;
import io.swarmcast.io.read.time.Ticks;
import io.swarmcast.stats.Indices;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a time that is split over columns, by their names or by what they hold. */
final class TimeParts {
  private static final int ROWS_LOOKED_AT = 400;

  private TimeParts() {}

  /**
   * A year in one column, and a month, quarter or week in another; perhaps a day and an hour too.
   */
  static @Nullable TimeRole find(TableBody body, List<Integer> free) {
    Map<Role, Integer> at = new EnumMap<>(Role.class);
    for (int column : free) {
      Role role = body.role(column);
      if (role == null || role == Role.TIME) {
        role = partByContent(body, column, at);
      }
      if (role != null) {
        at.putIfAbsent(role, column);
      }
    }
    Integer year = at.get(Role.YEAR);
    if (year == null) {
      return null;
    }
    List<Integer> columns =
        withParts(List.of(year), at, Role.MONTH, Role.DAY, Role.HOUR, Role.MINUTE);
    if (columns.size() > 2
        || (columns.size() == 2
            && !at.containsKey(Role.WEEK)
            && !at.containsKey(Role.DAY_OF_YEAR))) {
      return new TimeRole(columns, TimeParts::joinDate);
    }
    Integer day =
        at.getOrDefault(Role.DAY_OF_YEAR, at.containsKey(Role.WEEK) ? null : at.get(Role.DAY));
    if (day != null) {
      return new TimeRole(
          withParts(List.of(year, day), at, Role.HOUR, Role.MINUTE), TimeParts::joinOrdinal);
    }
    for (Role role : List.of(Role.WEEK, Role.QUARTER)) {
      if (at.containsKey(role)) {
        return new TimeRole(
            List.of(year, at.get(role)),
            parts ->
                parts.get(0) + "-" + role.name().charAt(0) + parts.get(1).replaceAll("\\D", ""));
      }
    }
    return null;
  }

  /** Adds the columns of ever finer parts, up to the first that is absent. */
  private static List<Integer> withParts(
      List<Integer> columns, Map<Role, Integer> at, Role... parts) {
    return Stream.concat(columns.stream(), Stream.of(parts).takeWhile(at::containsKey).map(at::get))
        .toList();
  }

  private static @Nullable Role partByContent(
      TableBody body, int column, Map<Role, Integer> found) {
    List<String> cells =
        body.head(column).stream()
            .limit(Math.max(1, Math.min(body.size() - 3, ROWS_LOOKED_AT)))
            .filter(cell -> !cell.isEmpty())
            .toList();
    if (cells.isEmpty()) {
      return null;
    }
    if (cells.stream().allMatch(cell -> MonthNames.month(cell) > 0 || cell.matches("M[01]\\d"))) {
      return Role.MONTH;
    }
    if (cells.stream().allMatch(cell -> cell.matches("[Qq]0?[1-5]"))) {
      return Role.QUARTER;
    }
    if (column < 3
        && cells.stream().allMatch(cell -> Grain.of(cell) == Grain.YEAR)
        && 2 * cells.stream().distinct().count() <= cells.size()) {
      return Role.YEAR;
    }
    if (column + 1 == body.width()
        || cells.size() < 5
        || !cells.stream().allMatch(cell -> cell.matches("\\d{1,3}"))) {
      return null;
    }
    int[] numbers = cells.stream().mapToInt(Integer::parseInt).toArray();
    int most = IntStream.of(numbers).max().orElseThrow();
    // Most rows count on by one, or start over from near the largest number.
    IntPredicate countsOn =
        i ->
            numbers[i] == numbers[i - 1] + 1
                || (numbers[i] == 1 && numbers[i - 1] >= Math.max(2, 0.9 * most));
    boolean counts =
        IntStream.of(numbers).allMatch(number -> number > 0)
            && Indices.count(1, numbers.length, countsOn)
                >= Ticks.MOSTLY_FULL * (numbers.length - 1);
    if (Objects.equals(found.get(Role.MONTH), column - 1)) {
      return counts && most <= 31 ? Role.DAY : null;
    }
    if (!Objects.equals(found.get(Role.YEAR), column - 1)) {
      return null;
    }
    if (!counts) {
      // A month stands still while its days count.
      return most <= 12 && partByContent(body, column + 1, Map.of(Role.MONTH, column)) == Role.DAY
          ? Role.MONTH
          : null;
    }
    boolean restarts = Indices.any(1, numbers.length, i -> numbers[i] == 1);
    return most == 4
        ? Role.QUARTER
        : most <= 12 || (most == 13 && restarts)
            ? Role.MONTH
            : most <= 53
                ? restarts && most >= 52 ? Role.WEEK : null
                : most <= 366 ? Role.DAY_OF_YEAR : null;
  }

  /** A day that the year does not have is left as it is, to be refused with its line. */
  private static String joinOrdinal(List<String> parts) {
    if (!parts.get(0).matches("\\d{4}") || !parts.get(1).matches("\\d{1,3}(\\.0+)?")) {
      return parts.get(0) + " " + parts.get(1);
    }
    LocalDate date =
        LocalDate.of(Integer.parseInt(parts.get(0)), 1, 1)
            .plusDays((long) Double.parseDouble(parts.get(1)) - 1);
    return date.getYear() != Integer.parseInt(parts.get(0))
        ? parts.get(0) + " day " + parts.get(1)
        : joinDate(
            Stream.concat(Stream.of(date.toString().split("-", -1)), parts.stream().skip(2))
                .toList());
  }

  private static String joinDate(List<String> parts) {
    String date = parts.get(0) + "-" + parts.get(1) + (parts.size() > 2 ? "-" + parts.get(2) : "");
    if (parts.size() <= 3 || parts.get(3).contains(":")) {
      return parts.size() <= 3 ? date : date + " " + parts.get(3);
    }
    String minute = parts.size() > 4 ? parts.get(4) : "0";
    return date + " " + parts.get(3) + (minute.length() == 1 ? ":0" : ":") + minute;
  }
}
