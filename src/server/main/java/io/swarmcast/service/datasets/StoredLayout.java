package io.swarmcast.service.datasets;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.swarmcast.core.Text;
import io.swarmcast.io.read.rows.Columns;
import io.swarmcast.live.Layout;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.Moment;
import io.swarmcast.series.Timeline;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link Layout} as JSON in the database. */
record StoredLayout(
    @Nullable StoredCalendar calendar,
    long start,
    long step,
    List<Moment> early,
    boolean snaps,
    @Nullable Columns columns,
    List<Layout.Column> covariates,
    long latest) {

  /** Any {@link Calendar}, by the name of its kind and its fields in order. */
  record StoredCalendar(
      String kind, List<Integer> numbers, List<String> texts, @Nullable StoredCalendar dates) {
    static StoredCalendar of(Calendar calendar) {
      if (calendar instanceof Calendar.Index index) {
        return new StoredCalendar("index", index.declaredSeasons(), List.of(), null);
      } else if (calendar instanceof Calendar.Months months) {
        return new StoredCalendar(
            "months", List.of(months.day(), months.weekdaysOnly() ? 1 : 0), List.of(), null);
      } else if (calendar instanceof Calendar.HalfMonths halves) {
        return new StoredCalendar(
            "half-months", List.of(halves.firstDay(), halves.secondDay()), List.of(), null);
      } else if (calendar instanceof Calendar.FiscalPeriods fiscal) {
        return new StoredCalendar(
            "fiscal", fiscal.weeks(), texts(fiscal.first(), fiscal.earliest()), null);
      } else if (calendar instanceof Calendar.Weekdays days) {
        return new StoredCalendar(
            "weekdays", days.open().stream().map(DayOfWeek::getValue).toList(), List.of(), null);
      } else if (calendar instanceof Calendar.Clock clock) {
        return new StoredCalendar(
            "clock", List.of(clock.showsOffset() ? 1 : 0), texts(clock.zone()), null);
      } else if (calendar instanceof Calendar.Sessions open) {
        return new StoredCalendar(
            "sessions",
            List.of(open.firstSecond(), open.secondsApart(), open.slots()),
            texts(open.zone()),
            of(open.dates()));
      }
      var unused = (Calendar.Days) calendar;
      return new StoredCalendar("days", List.of(), List.of(), null);
    }

    private static List<String> texts(@Nullable Object... fields) {
      return Stream.of(fields).filter(Objects::nonNull).map(Object::toString).toList();
    }

    Calendar calendar() {
      return switch (kind) {
        case "index" -> new Calendar.Index(numbers);
        case "months" -> new Calendar.Months(numbers.get(0), numbers.get(1) == 1);
        case "half-months" -> new Calendar.HalfMonths(numbers.get(0), numbers.get(1));
        case "fiscal" ->
            new Calendar.FiscalPeriods(
                numbers,
                LocalDate.parse(texts.get(0)),
                texts.size() > 1 ? LocalDate.parse(texts.get(1)) : null);
        case "weekdays" -> new Calendar.Weekdays(numbers.stream().map(DayOfWeek::of).toList());
        case "clock" -> new Calendar.Clock(ZoneId.of(texts.get(0)), numbers.get(0) == 1);
        case "sessions" ->
            new Calendar.Sessions(
                (Calendar.Dates) requireNonNull(dates).calendar(),
                numbers.get(0),
                numbers.get(1),
                numbers.get(2),
                texts.isEmpty() ? null : ZoneId.of(texts.get(0)));
        case "days" -> new Calendar.Days();
        default ->
            throw new IllegalStateException(
                "a dataset has a calendar of a later Swarmcast, " + Text.quote(kind));
      };
    }
  }

  static StoredLayout of(Layout layout) {
    Timeline timeline = requireNonNullElse(layout.calendar(), Timeline.INDEX);
    return new StoredLayout(
        layout.calendar() == null ? null : StoredCalendar.of(timeline.calendar()),
        timeline.start(),
        timeline.step(),
        layout.early(),
        layout.snaps(),
        layout.columns(),
        layout.covariates(),
        layout.latest());
  }

  Layout layout() {
    return new Layout(
        calendar == null ? null : new Timeline(calendar.calendar(), start, step),
        early,
        snaps,
        columns,
        covariates,
        latest);
  }
}
