package io.swarmcast.core;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Something that is worked out on first use from the value that holds it. It is never sent or
 * stored.
 */
public final class Memo<T> {
  private @Nullable T value;

  public synchronized T get(Supplier<T> make) {
    if (value == null) {
      value = make.get();
    }
    return value;
  }
}
