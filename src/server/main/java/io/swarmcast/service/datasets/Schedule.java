package io.swarmcast.service.datasets;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cron expression on the clocks of a zone. */
record Schedule(ExecutionTime times, ZoneId zone) {
  /** Stands for the time of something that is not planned. */
  static final long NEVER = Long.MAX_VALUE;

  private static final Pattern WITH_ZONE = Pattern.compile("(?:CRON_)?TZ=(\\S+)\\s+(.*)");
  private static final int MAX_LENGTH = 200;

  /**
   * Five fields, or six with the seconds first. {@code option} names it in a refusal, and {@code
   * others} what else it may be.
   */
  static Schedule parse(String text, ZoneId usualZone, String option, String others) {
    Matcher zoned = WITH_ZONE.matcher(text.strip());
    ZoneId zone = zoned.matches() ? zoneOf(zoned.group(1)) : usualZone;
    String fields = zoned.matches() ? zoned.group(2) : text.strip();
    try {
      CronType type = fields.split("\\s+", -1).length == 5 ? CronType.UNIX : CronType.SPRING53;
      if (fields.length() <= MAX_LENGTH) {
        Schedule schedule =
            new Schedule(
                ExecutionTime.forCron(
                    new CronParser(CronDefinitionBuilder.instanceDefinitionFor(type))
                        .parse(fields)),
                zone);
        if (schedule.after(System.currentTimeMillis()) != NEVER) {
          return schedule;
        }
      }
    } catch (RuntimeException malformed) {
      // The library's words are of its own classes.
    }
    throw RefusedException.of(
        "%s cannot be %s. Give %sa cron expression such as \"0 3 * * 1\", for 03:00 on Mondays in the dataset's zone.",
        option, Text.quote(text), others);
  }

  static ZoneId zoneOf(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw new RefusedException(
          "the zone cannot be " + Text.quote(name) + ". Give one such as Europe/Berlin.", e);
    }
  }

  /** Its next time, in epoch milliseconds as the one given. */
  long after(long millis) {
    return times
        .nextExecution(Instant.ofEpochSecond(millis / 1_000).atZone(zone))
        .map(next -> next.toInstant().toEpochMilli())
        .orElse(NEVER);
  }
}
