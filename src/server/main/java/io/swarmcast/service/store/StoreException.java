package io.swarmcast.service.store;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * The database could not be read or written. Whatever was being written is stored whole or not at
 * all.
 */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What could help. */
  public enum Kind {
    /** Waiting: the database is out of reach, or busy. */
    AWAY,
    /** Its operator: it is full, damaged or set up wrongly. */
    FAULTY,
    /** Nothing: it will never take these values. */
    REJECTED
  }

  private final Kind kind;

  StoreException(String message, Kind kind, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  /** For the log, which may know more than a client does. */
  public String detail() {
    return getMessage()
        + (getCause() instanceof SQLException cause && cause.getSQLState() != null
            ? " (SQL state " + cause.getSQLState() + ")"
            : "");
  }

  /** A driver's message may go on for lines, with the statement. */
  static String firstLine(Throwable failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }
}
