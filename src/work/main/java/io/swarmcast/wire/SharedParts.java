package io.swarmcast.wire;

import io.swarmcast.core.SharedValue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Numbers the {@link SharedValue} values that recur, such as a pooled model. One that is met only
 * once stays in place, and is not held on to.
 */
public final class SharedParts {
  private static final int REMEMBERED = 256;

  private final IdentityHashMap<SharedValue, Integer> numbers = new IdentityHashMap<>();
  private final List<SharedValue> parts = new ArrayList<>();
  private final Set<SharedValue> metOnce = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<SharedValue> recent = new ArrayDeque<>();

  /** Negative for one that is to be written in place. */
  public synchronized long numberOf(SharedValue part) {
    if (!part.spansSeries()) {
      return -1;
    }
    Integer number = numbers.get(part);
    if (number != null) {
      return number;
    }
    if (metOnce.add(part)) {
      recent.addLast(part);
      if (recent.size() > REMEMBERED) {
        metOnce.remove(recent.removeFirst());
      }
      return -1;
    }
    numbers.put(part, parts.size());
    parts.add(part);
    return parts.size() - 1L;
  }

  public synchronized int size() {
    return parts.size();
  }

  public synchronized SharedValue get(long number) {
    return parts.get((int) number);
  }
}
