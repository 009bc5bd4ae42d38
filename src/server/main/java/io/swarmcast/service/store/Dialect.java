package io.swarmcast.service.store;

import java.sql.SQLException;

/** All that differs between the two databases' statements. */
enum Dialect {
  SQLITE("CAST(unixepoch('subsec') * 1000 AS INTEGER)"),
  POSTGRESQL("CAST(extract(epoch FROM clock_timestamp()) * 1000 AS BIGINT)");

  /**
   * Stands in a statement for epoch milliseconds by the database's clock, the only one that all
   * services agree on.
   */
  static final String NOW = "{now}";

  private static final String DISK_FULL = "53100";
  private static final String MAKE_ROOM = ". Check that its disk has room, or delete old jobs";
  private static final String ESCAPE = "\uFFFF";

  private final String now;

  Dialect(String now) {
    this.now = now;
  }

  String statement(String text) {
    return text.replace(NOW, now);
  }

  /** PostgreSQL's text cannot hold NUL, and a Kafka key may. */
  String stored(String text) {
    return this == SQLITE ? text : text.replace(ESCAPE, ESCAPE + "1").replace("\0", ESCAPE + "0");
  }

  String restored(String text) {
    return this == SQLITE ? text : text.replace(ESCAPE + "0", "\0").replace(ESCAPE + "1", ESCAPE);
  }

  StoreException failure(SQLException cause) {
    if (this == SQLITE) {
      String problem = "the data folder cannot be used (" + StoreException.firstLine(cause) + ")";
      return new StoreException(problem + MAKE_ROOM, false, cause);
    }
    return DISK_FULL.equals(cause.getSQLState())
        ? new StoreException("the database is full" + MAKE_ROOM, false, cause)
        : new StoreException("the database does not answer. Try again later", true, cause);
  }
}
