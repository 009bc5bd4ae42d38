package io.swarmcast.core;

import org.jspecify.annotations.Nullable;

/** A call or an input that cannot be used. The message names the place, the value and the fix. */
@PublicApi
public final class RefusedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public RefusedException(String message) {
    super(message);
  }

  public RefusedException(String message, Throwable cause) {
    super(message, cause);
  }

  /** With a pattern as {@code Text.format} takes it. */
  @Internal
  public static RefusedException of(String pattern, @Nullable Object... values) {
    return new RefusedException(Text.format(pattern, values));
  }
}
