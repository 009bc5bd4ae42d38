package io.swarmcast.core;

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
}
