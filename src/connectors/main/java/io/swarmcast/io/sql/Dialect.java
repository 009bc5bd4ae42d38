package io.swarmcast.io.sql;

import io.swarmcast.io.write.ColumnType;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What differs between databases. Any that is not named here gets standard SQL. */
enum Dialect {
  POSTGRESQL("TEXT", "DATE", "TIMESTAMP", "TIMESTAMPTZ"),
  /** MySQL too. Its default collation would take "a" and "A" for one id. */
  MARIADB("TEXT CHARACTER SET utf8mb4 COLLATE utf8mb4_bin", "DATE", "DATETIME", "DATETIME"),
  /** It has no type for times, and its own functions take them as ISO text. */
  SQLITE("TEXT", "TEXT", "TEXT", "TEXT"),
  DUCKDB("VARCHAR", "DATE", "TIMESTAMP", "TIMESTAMPTZ"),
  OTHER("VARCHAR(1000)", "DATE", "TIMESTAMP", "TIMESTAMP WITH TIME ZONE");

  private static final int CONNECT_SECONDS = 20;

  /** A link that has died without a word must not hold a nightly job for ever. */
  private static final int SILENT_SECONDS = 3_600;

  private final String text;
  private final String date;
  private final String clockTime;
  private final String instant;

  Dialect(String text, String date, String clockTime, String instant) {
    this.text = text;
    this.date = date;
    this.clockTime = clockTime;
    this.instant = instant;
  }

  static Dialect of(String subprotocol) {
    return switch (subprotocol) {
      case "postgresql" -> POSTGRESQL;
      case "mariadb", "mysql" -> MARIADB;
      case "sqlite" -> SQLITE;
      case "duckdb" -> DUCKDB;
      default -> OTHER;
    };
  }

  /** True where connecting may create the database. */
  boolean isFile() {
    return this == SQLITE || this == DUCKDB;
  }

  /** The address's own parameters overrule these. */
  Map<String, String> properties(boolean reading) {
    return switch (this) {
      case POSTGRESQL ->
          Map.of(
              "connectTimeout",
              "" + CONNECT_SECONDS,
              "socketTimeout",
              "" + SILENT_SECONDS,
              "tcpKeepAlive",
              "true",
              "ApplicationName",
              "swarmcast connector");
      case MARIADB ->
          Map.of(
              "connectTimeout",
              "" + 1_000 * CONNECT_SECONDS,
              "socketTimeout",
              "" + 1_000 * SILENT_SECONDS,
              "tinyInt1isBit",
              "false",
              "yearIsDateType",
              "false");
      // Read-only, it does not make an empty database of a mistyped path.
      case SQLITE ->
          reading
              ? Map.of("open_mode", "1", "busy_timeout", "60000")
              : Map.of("transaction_mode", "IMMEDIATE", "busy_timeout", "60000");
      case DUCKDB -> reading ? Map.of("jdbc_stream_results", "true") : Map.of();
      case OTHER -> Map.of();
    };
  }

  String typeName(ColumnType type) {
    return switch (type) {
      case TEXT -> text;
      case NUMBER -> "DOUBLE PRECISION";
      case INDEX -> "BIGINT";
      case DATE -> date;
      case CLOCK_TIME -> clockTime;
      case INSTANT -> instant;
    };
  }

  /** The statements that make a table and, on a server, the index that a rerun deletes by. */
  List<String> creation(String table, String columns, String id, String cutoff) {
    String create = "CREATE TABLE " + table + " (" + columns;
    return switch (this) {
      case POSTGRESQL ->
          List.of(create + ")", "CREATE INDEX ON " + table + " (" + id + ", " + cutoff + ")");
      case MARIADB -> List.of(create + ", INDEX (" + id + "(191))) ENGINE = InnoDB");
      default -> List.of(create + ")");
    };
  }

  /**
   * Without it, two runs at once would each miss the other's rows. The other dialects lock what
   * they delete.
   */
  Optional<String> lock(String table) {
    return this == POSTGRESQL
        ? Optional.of("LOCK TABLE " + table + " IN SHARE ROW EXCLUSIVE MODE")
        : Optional.empty();
  }
}
