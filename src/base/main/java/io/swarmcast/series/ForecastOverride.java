package io.swarmcast.series;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.util.Locale;

/**
 * A planner's change to the forecast of a series or of a sum, from one time to another.
 *
 * <pre>{@code
 * ForecastOverride.percent("north/*", "2025-03-03", "2025-03-09", 20).withReason("a trade fair");
 * }</pre>
 *
 * @param from the first time, and {@code to} the last, in ISO form or as integers. A date as the
 *     last time takes in its whole day
 * @param place where it was written, for messages; may be empty
 */
@PublicApi
public record ForecastOverride(
    String id,
    String from,
    String to,
    Kind kind,
    double amount,
    String reason,
    String author,
    String place) {
  private static final int MAX_REASON_LENGTH = 1_000;
  private static final int MAX_AUTHOR_LENGTH = 100;

  /** Far beyond any plan, and small enough that sums of many stay finite. */
  private static final double MAX_AMOUNT = 1e18;

  /** What the amount means. */
  public enum Kind {
    /** The total over those times. */
    SET,
    /** What is added to that total. */
    ADD,
    /** By how many percent each value changes. */
    PERCENT;

    /** The name of its column. */
    public String title() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public ForecastOverride {
    String where = place.isEmpty() ? "the override of " + Text.quote(id) : place;
    if (id.isEmpty() || from.isEmpty() || to.isEmpty()) {
      throw RefusedException.of(
          "%s: it lacks its series or a time. Give unique_id, from and to.", where);
    }
    StepRange.checkOrder(from, to, where);
    if (!(Math.abs(amount) <= MAX_AMOUNT) || (kind == Kind.PERCENT && amount < -100)) {
      throw RefusedException.of(
          "%s: %s cannot be %s. Give a number from %s to 1e18.",
          where, kind.title(), amount, kind == Kind.PERCENT ? "-100" : "-1e18");
    }
    if (reason.length() > MAX_REASON_LENGTH || author.length() > MAX_AUTHOR_LENGTH) {
      throw RefusedException.of(
          "%s: its reason or its author is too long. Give at most %,d and %d characters.",
          where, MAX_REASON_LENGTH, MAX_AUTHOR_LENGTH);
    }
  }

  public static ForecastOverride set(String id, String from, String to, double total) {
    return new ForecastOverride(id, from, to, Kind.SET, total, "", "", "");
  }

  public static ForecastOverride add(String id, String from, String to, double total) {
    return new ForecastOverride(id, from, to, Kind.ADD, total, "", "", "");
  }

  public static ForecastOverride percent(String id, String from, String to, double change) {
    return new ForecastOverride(id, from, to, Kind.PERCENT, change, "", "", "");
  }

  public ForecastOverride withReason(String text) {
    return new ForecastOverride(id, from, to, kind, amount, text, author, place);
  }

  public ForecastOverride withAuthor(String name) {
    return new ForecastOverride(id, from, to, kind, amount, reason, name, place);
  }

  @Internal
  public ForecastOverride withId(String other) {
    return new ForecastOverride(other, from, to, kind, amount, reason, author, place);
  }

  @Internal
  public String where() {
    return place.isEmpty()
        ? Text.format("the override of %s from %s", Text.quote(id), from)
        : place;
  }
}
