package io.swarmcast.io.location;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.Text;
import org.jspecify.annotations.Nullable;

/**
 * A source or a destination could not be reached, broke off, or changed while it was read. Unlike a
 * refusal, the same call may succeed later.
 */
@PublicApi
public final class ConnectionException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  private final boolean outage;

  /** It has no cause, since a driver's own message may hold a password. */
  private ConnectionException(String message, boolean outage) {
    super(message);
    this.outage = outage;
  }

  boolean isOutage() {
    return outage;
  }

  /** For a store that does not answer. */
  @Internal
  public static ConnectionException outage(String pattern, @Nullable Object... values) {
    return new ConnectionException(Text.format(pattern, values), true);
  }

  /** With a pattern as {@code Text.format} takes it. */
  @Internal
  public static ConnectionException of(String pattern, @Nullable Object... values) {
    return new ConnectionException(Text.format(pattern, values), false);
  }

  @Internal
  public static ConnectionException changed(String name) {
    return of("%s changed while it was read. Try again once it is written.", name);
  }
}
