package io.swarmcast.io.read.options;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import org.jspecify.annotations.Nullable;

/** Makes refusals of input. Each names the place, the value and the fix. */
public final class Refusals {
  private Refusals() {}

  /** With a pattern as {@link Text#format} takes it. */
  public static RefusedException of(String pattern, @Nullable Object... values) {
    return new RefusedException(Text.format(pattern, values));
  }
}
