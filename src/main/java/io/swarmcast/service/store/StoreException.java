package io.swarmcast.service.store;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The database could not be read or written. Whatever was being written has been undone. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  StoreException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  static StoreException of(SQLException cause) {
    return new StoreException(
        "the data folder cannot be used ("
            + cause.getMessage()
            + "). Check that its disk has room, or delete old jobs",
        cause);
  }
}
