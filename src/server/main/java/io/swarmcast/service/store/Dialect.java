package io.swarmcast.service.store;

import io.swarmcast.service.store.StoreException.Kind;
import java.sql.SQLException;
import java.util.Objects;
import java.util.regex.Pattern;

/** All that differs between the two databases' statements. */
enum Dialect {
  SQLITE("CAST(unixepoch('subsec') * 1000 AS INTEGER)"),
  POSTGRESQL("CAST(extract(epoch FROM clock_timestamp()) * 1000 AS BIGINT)");

  /**
   * Stands in a statement for epoch milliseconds by the database's clock, the only one that all
   * services agree on.
   */
  static final String NOW = "{now}";

  /** Ends a query that locks its rows, and leaves out those that another transaction holds. */
  static final String UNLESS_BUSY = "{unless-busy}";

  private static final int SQLITE_TOO_BIG = 18;
  private static final String DISK_FULL = "53100";

  /**
   * SQL states of a lost connection, a shutdown, a deadlock, a lack of connections or memory, a
   * time-out, and a server that has become a standby. The pool's own failures have none.
   */
  private static final Pattern AWAY =
      Pattern.compile("(?!08004)(08|40|53|57|58).*|55P03|25006|25P0[34]|");

  /**
   * Those of a value that cannot be stored, a broken constraint, a size limit, and a trigger's
   * refusal.
   */
  private static final Pattern REJECTED = Pattern.compile("(22|23|54|P0).*");

  private static final String MAKE_ROOM = ". Check that its disk has room, or delete old jobs";
  private static final String ESCAPE = "\uFFFF";

  private final String now;

  Dialect(String now) {
    this.now = now;
  }

  String statement(String text) {
    return text.replace(NOW, now)
        .replace(UNLESS_BUSY, this == SQLITE ? "" : " FOR NO KEY UPDATE SKIP LOCKED");
  }

  /** PostgreSQL's text cannot hold NUL, and a Kafka key may. */
  String stored(String text) {
    return this == SQLITE ? text : text.replace(ESCAPE, ESCAPE + "1").replace("\0", ESCAPE + "0");
  }

  String restored(String text) {
    return this == SQLITE ? text : text.replace(ESCAPE + "0", "\0").replace(ESCAPE + "1", ESCAPE);
  }

  StoreException failure(SQLException cause) {
    String state = Objects.toString(cause.getSQLState(), "");
    // A batch's own message would quote its values.
    String why =
        StoreException.firstLine(Objects.requireNonNullElse(cause.getNextException(), cause));
    if (this == SQLITE
        ? cause.getErrorCode() == SQLITE_TOO_BIG
        : REJECTED.matcher(state).matches()) {
      return new StoreException("the database cannot store it (" + why + ")", Kind.REJECTED, cause);
    }
    if (this == SQLITE) {
      return new StoreException(
          "the data folder cannot be used (" + why + ")" + MAKE_ROOM, Kind.FAULTY, cause);
    }
    if (state.equals(DISK_FULL)) {
      return new StoreException("the database is full" + MAKE_ROOM, Kind.FAULTY, cause);
    }
    return AWAY.matcher(state).matches()
        ? new StoreException("the database does not answer. Try again later", Kind.AWAY, cause)
        : new StoreException(
            "the database cannot be used (" + why + "). Check its user's rights and its tables",
            Kind.FAULTY,
            cause);
  }
}
