package io.swarmcast.io.read.cell;

import io.swarmcast.core.Text;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Comparator;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A way to number the weeks of a year. The rules differ in which years have a week 53. */
public enum WeekRule {
  ISO("ISO weeks, from Monday"),
  US("US weeks, from Sunday, of which the first holds 1 January"),
  CDC("epidemiological weeks, from Sunday"),
  RETAIL("weeks of the 4-5-4 retail year, which starts near 1 February");

  private final String meaning;

  WeekRule(String meaning) {
    this.meaning = meaning;
  }

  /** A week as it is written. */
  public record Week(int year, int number) {}

  /** As {@code --date-format} takes it. */
  String word() {
    return name().toLowerCase(Locale.ROOT) + "-weeks";
  }

  public static @Nullable WeekRule named(@Nullable String word) {
    return Stream.of(values()).filter(rule -> rule.word().equals(word)).findFirst().orElse(null);
  }

  private LocalDate firstDay(int year) {
    return (switch (this) {
          case ISO, CDC -> LocalDate.of(year, 1, 4);
          case US -> LocalDate.of(year, 1, 1);
          case RETAIL -> LocalDate.of(year, 2, 4);
        })
        .with(TemporalAdjusters.previousOrSame(this == ISO ? DayOfWeek.MONDAY : DayOfWeek.SUNDAY));
  }

  private boolean has(Week week) {
    return week.number >= 1
        && firstDay(week.year).plusWeeks(week.number - 1L).isBefore(firstDay(week.year + 1));
  }

  /**
   * A spreadsheet's US week 53 may be the same days as the next year's week 1, and then gets the
   * same date.
   */
  public LocalDate start(Week week) {
    if (!has(week) && !(this == US && (week.number == 53 || week.number == 54))) {
      throw new DateTimeException("no such week");
    }
    return firstDay(week.year).plusWeeks(week.number - 1L);
  }

  /** ISO, unless it lacks a week 53 that the data has. */
  public static WeekRule fitting(Set<Week> weeks, @Nullable WeekRule given, Consumer<String> note) {
    Week odd =
        weeks.stream()
            .filter(week -> week.number == 53 && !ISO.has(week))
            .min(Comparator.comparingInt(Week::year))
            .orElse(null);
    if (given != null || odd == null) {
      return given == null ? ISO : given;
    }
    WeekRule rule =
        Stream.of(US, CDC, RETAIL)
            .filter(other -> weeks.stream().allMatch(other::has))
            .findFirst()
            .orElse(US);
    note.accept(
        Text.format(
            "%d has no ISO week 53, so these were read as %s. --date-format us-weeks, cdc-weeks or retail-weeks chooses.",
            odd.year, rule.meaning));
    return rule;
  }
}
