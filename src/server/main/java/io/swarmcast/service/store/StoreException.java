package io.swarmcast.service.store;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * The database could not be read or written. Whatever was being written is stored whole or not at
 * all.
 */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean away;

  StoreException(String message, boolean away, @Nullable Throwable cause) {
    super(message, cause);
    this.away = away;
  }

  /** True if the database is out of reach, and false if it is full or damaged. */
  public boolean isAway() {
    return away;
  }

  /** For the log, which may know more than a client does. */
  public String detail() {
    Throwable cause = getCause();
    return getMessage()
        + (away && cause != null
            ? " (SQL state " + ((SQLException) cause).getSQLState() + ")"
            : "");
  }
}
