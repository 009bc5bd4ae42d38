package io.swarmcast.location;

import io.swarmcast.core.Decimals;
import io.swarmcast.service.Postgres;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** A test's own way into a database. Names stand in double quotes, whichever it is. */
record Sql(String url) {
  Connection connect() throws SQLException {
    return url.contains("//")
        ? DriverManager.getConnection(url, "swarmcast", Postgres.PASSWORD)
        : DriverManager.getConnection(url);
  }

  private String quoted(String sql) {
    return url.contains("mariadb") ? sql.replace('"', '`') : sql;
  }

  void run(String... statements) throws SQLException {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(quoted(sql));
      }
    }
  }

  /** Each row with commas between its values. */
  List<String> rows(String query) throws SQLException {
    try (Connection connection = connect();
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(quoted(query))) {
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        StringJoiner row = new StringJoiner(",");
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(
              result.getObject(column) instanceof Double number
                  ? Decimals.exact(number)
                  : result.getString(column));
        }
        rows.add(row.toString());
      }
      return rows;
    }
  }

  /** Makes a table of a file with the columns unique_id,ds,y. */
  void load(String table, String csv) throws SQLException {
    run(
        "CREATE TABLE " + table + " (unique_id VARCHAR(40), ds DATE, y DOUBLE PRECISION)",
        "INSERT INTO "
            + table
            + " VALUES "
            + csv.lines()
                .skip(1)
                .map(line -> line.replaceFirst("(.*),(.*),(.*)", "('$1', '$2', $3)"))
                .collect(Collectors.joining(", ")));
  }
}
