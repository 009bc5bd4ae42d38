package io.swarmcast.io.sql;

import io.swarmcast.core.Abandoned;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.write.ColumnType;
import io.swarmcast.io.write.OutputRow;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.stats.Indices;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a result's rows in a table, in one transaction. Every name is quoted, and every value is
 * bound.
 */
record TableWriter(Connection connection, Dialect dialect, TableName table, Location location) {
  private static final String ID = "unique_id";
  private static final String CUTOFF = "cutoff";

  /** Below the limit of every common database, of which SQL Server's is the lowest. */
  private static final int VALUES_A_STATEMENT = 2_000;

  /** Oracle's limit on a list. */
  private static final int IDS_A_STATEMENT = 1_000;

  void replace(OutputTable rows) throws SQLException, IOException {
    TableShape shape = new TableShape(connection, dialect, table, location);
    List<ColumnType> types = rows.types();
    SQLException absence = absence(shape);
    connection.setAutoCommit(false);
    if (absence != null) {
      create(shape, rows.names(), types, absence);
    }
    for (String lock : dialect.lock(table.quoted()).stream().toList()) {
      execute(lock);
    }
    List<TableShape.Column> columns = shape.matching(rows.names(), types);
    deleteEarlier(rows, columns);
    insert(rows, columns);
    connection.commit();
  }

  /**
   * Null if the table is there. Databases share no code for its absence, so any failure is taken
   * for that.
   */
  private static @Nullable SQLException absence(TableShape shape) {
    try {
      var unused = shape.columns();
      return null;
    } catch (SQLException e) {
      return e;
    }
  }

  private void create(
      TableShape shape, List<String> names, List<ColumnType> types, SQLException absence)
      throws SQLException {
    String columns =
        String.join(
            ", ",
            Indices.map(
                0,
                names.size(),
                at -> table.quoted(names.get(at)) + " " + dialect.typeName(types.get(at))));
    try {
      for (String statement :
          dialect.creation(table.quoted(), columns, table.quoted(ID), table.quoted(CUTOFF))) {
        execute(statement);
      }
    } catch (SQLException e) {
      connection.rollback();
      // Another run may have made it meanwhile. Or it was there all along, and may not be read.
      if (absence(shape) != null) {
        throw String.valueOf(e.getSQLState()).matches("42P07|42S01") ? absence : e;
      }
    }
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Many ids a statement, since the table may have no index. */
  private void deleteEarlier(OutputTable rows, List<TableShape.Column> columns)
      throws SQLException, IOException {
    int id = rows.names().indexOf(ID);
    int cutoff = rows.names().indexOf(CUTOFF);
    Map<Object, Set<Object>> idsByCutoff = new LinkedHashMap<>();
    rows.forEachRow(
        row ->
            idsByCutoff
                .computeIfAbsent(
                    value(row, cutoff, columns.get(cutoff)), unseen -> new LinkedHashSet<>())
                .add(value(row, id, columns.get(id))));
    for (Map.Entry<Object, Set<Object>> group : idsByCutoff.entrySet()) {
      List<Object> ids = List.copyOf(group.getValue());
      for (int from = 0; from < ids.size(); from += IDS_A_STATEMENT) {
        List<@Nullable Object> values =
            new ArrayList<>(ids.subList(from, Math.min(ids.size(), from + IDS_A_STATEMENT)));
        String sql =
            Text.format(
                "DELETE FROM %s WHERE %s IN %s AND %s = ?",
                table.quoted(),
                table.quoted(columns.get(id).name()),
                marks(values.size()),
                table.quoted(columns.get(cutoff).name()));
        values.add(group.getKey());
        try (PreparedStatement delete = connection.prepareStatement(sql)) {
          run(delete, values);
        }
      }
    }
  }

  private void insert(OutputTable rows, List<TableShape.Column> columns)
      throws SQLException, IOException {
    int rowsEach = dialect == Dialect.OTHER ? 1 : Math.max(1, VALUES_A_STATEMENT / columns.size());
    List<@Nullable Object> values = new ArrayList<>();
    try (PreparedStatement full = inserting(columns, rowsEach)) {
      rows.forEachRow(
          row -> {
            for (int at = 0; at < columns.size(); at++) {
              values.add(row.isEmpty(at) ? null : value(row, at, columns.get(at)));
            }
            if (values.size() == rowsEach * columns.size()) {
              try {
                run(full, values);
              } catch (SQLException e) {
                throw new IOException(e);
              }
              values.clear();
            }
          });
    } catch (IOException e) {
      if (e.getCause() instanceof SQLException cause) {
        throw cause;
      }
      throw e;
    }
    if (!values.isEmpty()) {
      try (PreparedStatement last = inserting(columns, values.size() / columns.size())) {
        run(last, values);
      }
    }
  }

  private PreparedStatement inserting(List<TableShape.Column> columns, int rows)
      throws SQLException {
    return connection.prepareStatement(
        Text.format(
            "INSERT INTO %s (%s) VALUES %s",
            table.quoted(),
            columns.stream()
                .map(column -> table.quoted(column.name()))
                .collect(Collectors.joining(", ")),
            String.join(", ", Collections.nCopies(rows, marks(columns.size())))));
  }

  private static String marks(int count) {
    return "(" + String.join(", ", Collections.nCopies(count, "?")) + ")";
  }

  private static void run(PreparedStatement statement, List<@Nullable Object> values)
      throws SQLException {
    Abandoned.check();
    for (int at = 0; at < values.size(); at++) {
      statement.setObject(at + 1, values.get(at));
    }
    statement.executeUpdate();
  }

  /**
   * A cell as its column takes it. An instant is on UTC's clock, so that a rerun finds it in any
   * zone.
   */
  private Object value(OutputRow row, int at, TableShape.Column column) {
    Object cell = row.cells().get(at);
    if (cell instanceof Double) {
      return row.number(at);
    }
    boolean asText =
        column.type() == SqlType.TEXT || (dialect == Dialect.SQLITE && cell instanceof Temporal);
    if (cell instanceof OffsetDateTime instant) {
      OffsetDateTime utc = instant.withOffsetSameInstant(ZoneOffset.UTC);
      return asText
          ? DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(utc)
          : column.type() == SqlType.INSTANT ? utc : utc.toLocalDateTime();
    }
    if (asText) {
      return row.text(at);
    }
    if (cell instanceof String text) {
      if (!text.matches("0|-?[1-9]\\d{0,17}")) {
        throw RefusedException.of(
            "%s: the column %s of the table %s holds whole numbers, and cannot take %s. Make it a column of text.",
            location, Text.quote(column.name()), table, Text.quote(text));
      }
      return Long.valueOf(text);
    }
    return column.type() == SqlType.CLOCK_TIME ? row.clockTime(at) : cell;
  }
}
