package io.swarmcast.optimise;

import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value for each name of a {@link Space}. Asking for a name that is not there, or as another
 * kind, is refused.
 */
@PublicApi
public final class Point {
  private final Space space;
  private final double[] values;

  Point(Space space, double[] values) {
    this.space = space;
    this.values = values;
  }

  public boolean bit(String name) {
    return one(name, Boolean.class);
  }

  public boolean[] bits(String name) {
    Space.Span span = spanOf(name, Boolean.class);
    boolean[] bits = new boolean[span.count()];
    for (int at = 0; at < bits.length; at++) {
      bits[at] = values[span.from() + at] == 1;
    }
    return bits;
  }

  public int integer(String name) {
    return one(name, Integer.class);
  }

  public double real(String name) {
    return one(name, Double.class);
  }

  public double[] reals(String name) {
    Space.Span span = spanOf(name, Double.class);
    return Arrays.copyOfRange(values, span.from(), span.from() + span.count());
  }

  public String choice(String name) {
    return one(name, String.class);
  }

  /**
   * Each value as a Boolean, an Integer, a Double or a String. Several under one name are {@code
   * x[0]}, {@code x[1]} and so on.
   */
  public Map<String, Object> asMap() {
    Map<String, Object> all = new LinkedHashMap<>();
    for (int at = 0; at < values.length; at++) {
      all.put(space.dimensions().get(at).name(), shown(at));
    }
    return all;
  }

  private Object shown(int at) {
    return space.dimensions().get(at).shown(values[at]);
  }

  private <T> T one(String name, Class<T> type) {
    Space.Span span = spanOf(name, type);
    if (span.count() > 1) {
      throw RefusedException.of(
          "%s has %d values. Ask for them with bits or reals.", name, span.count());
    }
    return type.cast(shown(span.from()));
  }

  private Space.Span spanOf(String name, Class<?> type) {
    Space.Span span = space.spanOf(name);
    if (!type.isInstance(shown(span.from()))) {
      throw RefusedException.of(
          "%s is of the type %s, not %s. Ask for it as the space has it.",
          name, shown(span.from()).getClass().getSimpleName(), type.getSimpleName());
    }
    return span;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Point point
        && space.dimensions().equals(point.space.dimensions())
        && Arrays.equals(values, point.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return asMap().toString();
  }
}
