package io.swarmcast.live;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The times between which a series has had values. A series that has had only a plan starts with
 * that, and ends {@link Layout#NEVER}.
 */
public record Span(long first, long lastValue) {
  /** {@code rows} are in order, and there is at least one. */
  static Span of(@Nullable Span before, List<Observation> rows) {
    long last =
        rows.stream()
            .filter(Observation::hasValue)
            .mapToLong(Observation::time)
            .max()
            .orElse(Layout.NEVER);
    return before == null
        ? new Span(rows.get(0).time(), last)
        : new Span(Math.min(before.first, rows.get(0).time()), Math.max(before.lastValue, last));
  }
}
