package io.swarmcast.io.sql;

import static java.util.Objects.requireNonNullElse;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.write.ColumnType;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Holds the columns of a table that exists against those of a result. */
record TableShape(Connection connection, Dialect dialect, TableName table, Location location) {
  /** A column as the database names and types it. */
  record Column(String name, SqlType type, String typeName) {}

  List<Column> columns() throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet none =
            statement.executeQuery("SELECT * FROM " + table.quoted() + " WHERE 1 = 0")) {
      ResultSetMetaData found = none.getMetaData();
      List<Column> columns = new ArrayList<>();
      for (int at = 1; at <= found.getColumnCount(); at++) {
        columns.add(
            new Column(
                found.getColumnName(at), SqlType.of(found, at), found.getColumnTypeName(at)));
      }
      return columns;
    }
  }

  /**
   * The table's column for each of the result's. Any further one must fill itself, as a serial
   * number does.
   */
  List<Column> matching(List<String> names, List<ColumnType> types) throws SQLException {
    List<Column> rest = columns();
    List<Column> matched = new ArrayList<>();
    for (String name : names) {
      Column column =
          Stream.concat(
                  rest.stream().filter(own -> own.name.equals(name)),
                  rest.stream().filter(own -> own.name.equalsIgnoreCase(name)))
              .findFirst()
              .orElseThrow(() -> refuse("it has no column " + Text.quote(name), names));
      ColumnType type = types.get(matched.size());
      if (!column.type.takes(type, dialect)) {
        throw refuse(
            Text.format(
                "its column %s is of the type %s, and not %s",
                Text.quote(name),
                column.typeName,
                dialect.typeName(type).replaceFirst(" CHARACTER.*", "")),
            names);
      }
      matched.add(column);
      rest.remove(column);
    }
    Set<String> filling = rest.isEmpty() ? Set.of() : columnsThatFillThemselves();
    for (Column column : rest) {
      if (!filling.contains(column.name)) {
        throw refuse("its column " + Text.quote(column.name) + " would stay empty", names);
      }
    }
    if (dialect == Dialect.MARIADB) {
      requireTransactions();
    }
    return matched;
  }

  private Set<String> columnsThatFillThemselves() throws SQLException {
    Set<String> names = new HashSet<>();
    boolean schemaIsCatalog = dialect == Dialect.MARIADB;
    try (ResultSet all =
        connection
            .getMetaData()
            .getColumns(
                schemaIsCatalog
                    ? requireNonNullElse(table.schema(), connection.getCatalog())
                    : null,
                schemaIsCatalog ? null : table.schema(),
                table.bare(),
                null)) {
      while (all.next()) {
        String fallback = all.getString("COLUMN_DEF");
        if ((fallback != null && !fallback.equals("NULL"))
            || "YES".equals(all.getString("IS_AUTOINCREMENT"))
            || "YES".equals(all.getString("IS_GENERATEDCOLUMN"))) {
          names.add(all.getString("COLUMN_NAME"));
        }
      }
    }
    if (dialect == Dialect.SQLITE) {
      names.addAll(rowIds());
    }
    return names;
  }

  /** SQLite numbers a sole integer key by itself. */
  private List<String> rowIds() throws SQLException {
    try (PreparedStatement keys =
        connection.prepareStatement(
            "SELECT max(name) FROM pragma_table_info(?) WHERE pk > 0 GROUP BY pk > 0 HAVING count(*) = 1 AND upper(max(type)) = 'INTEGER'")) {
      keys.setString(1, table.bare());
      try (ResultSet key = keys.executeQuery()) {
        return key.next() ? List.of(key.getString(1)) : List.of();
      }
    }
  }

  private void requireTransactions() throws SQLException {
    String engines =
        "SELECT engine FROM information_schema.tables JOIN information_schema.engines USING (engine) WHERE table_schema = coalesce(?, database()) AND table_name = ? AND transactions = 'NO'";
    try (PreparedStatement statement = connection.prepareStatement(engines)) {
      statement.setString(1, table.schema());
      statement.setString(2, table.bare());
      try (ResultSet engine = statement.executeQuery()) {
        if (engine.next()) {
          throw RefusedException.of(
              "%s: the table %s is kept by %s, which has no transactions. Use InnoDB.",
              location, table, engine.getString(1));
        }
      }
    }
  }

  private RefusedException refuse(String problem, List<String> names) {
    return RefusedException.of(
        "%s: the table %s has another shape: %s. The result has the columns %s. Give another table, or alter this one.",
        location, table, problem, Text.some(names.stream().map(Text::printable).toList(), 20));
  }
}
