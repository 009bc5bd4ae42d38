package io.swarmcast.service.store;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * The database could not be read or written. Whatever was being written is stored whole or not at
 * all.
 */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean unreachable;

  StoreException(String message, boolean unreachable, @Nullable Throwable cause) {
    super(message, cause);
    this.unreachable = unreachable;
  }

  /** True if the database is out of reach, and false if it is full or damaged. */
  public boolean isUnreachable() {
    return unreachable;
  }

  /** For the log, which may know more than a client does. */
  public String detail() {
    Throwable cause = getCause();
    return getMessage()
        + (unreachable && cause != null
            ? " (SQL state " + ((SQLException) cause).getSQLState() + ")"
            : "");
  }

  /** A driver's message may go on for lines, with the statement. */
  static String firstLine(Throwable failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }
}
