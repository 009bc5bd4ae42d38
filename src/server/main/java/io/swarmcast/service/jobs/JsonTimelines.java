package io.swarmcast.service.jobs;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.series.Frequency;
import io.swarmcast.series.FrequencyName;
import io.swarmcast.series.Timeline;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The times of a series in a job's JSON, from its {@code start} and {@code frequency}. */
final class JsonTimelines {
  private static final Pattern QUARTER = Pattern.compile("(\\d{4})-?Q([1-4])");

  private JsonTimelines() {}

  static Timeline timeline(@Nullable String start, @Nullable String frequencyName, String place) {
    FrequencyName.Evidence evidence =
        start != null && start.contains(":")
            ? FrequencyName.Evidence.START_ON_THE_CLOCK
            : FrequencyName.Evidence.NONE;
    Frequency frequency =
        frequencyName == null
            ? null
            : new FrequencyName(frequencyName, place + "/frequency").given(evidence);
    boolean isYear =
        start != null
            && start.matches("\\d{4}")
            && new Frequency(Frequency.Unit.MONTH, 12).equals(frequency);
    if (start == null || (start.matches("-?\\d{1,15}") && !isYear)) {
      return new Timeline(
          frequency == null ? Timeline.INDEX.calendar() : frequency.undated(),
          start == null ? 1 : Long.parseLong(start),
          1);
    }
    if (frequency == null) {
      throw RefusedException.of(
          "%s: it starts at %s but has no frequency. Add one, as in \"frequency\": \"monthly\".",
          place, Text.quote(start));
    }
    try {
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              withTime(start), OffsetDateTime::from, LocalDateTime::from);
      return time instanceof OffsetDateTime zoned && frequency.unit() == Frequency.Unit.SECOND
          ? new Timeline(
              new io.swarmcast.series.Calendar.Clock(zoned.getOffset(), true),
              zoned.toEpochSecond(),
              frequency.count())
          : Timeline.starting(LocalDateTime.from(time), frequency);
    } catch (DateTimeException e) {
      throw new RefusedException(
          Text.format(
              "%s/start: %s is not a time. Give an ISO date or time, such as 2020-01-31 or 2020-01-31T09:00:00, or an integer.",
              place, Text.quote(start)),
          e);
    }
  }

  private static String withTime(String start) {
    Matcher quarter = QUARTER.matcher(start);
    String date =
        quarter.matches()
            ? Text.format("%s-%02d", quarter.group(1), 3 * Integer.parseInt(quarter.group(2)) - 2)
            : start.replace(' ', 'T');
    if (!date.matches("\\d{4}(-.*)?")) {
      throw new DateTimeException("no year of four digits");
    }
    return date.matches("\\d{4}(-\\d\\d){0,2}")
        ? date + "0000-01-01T00:00".substring(date.length())
        : date;
  }
}
