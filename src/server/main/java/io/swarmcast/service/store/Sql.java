package io.swarmcast.service.store;

import io.swarmcast.stats.Indices;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Statements on one connection. Values are always bound, never written into the text. */
final class Sql implements AutoCloseable {
  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Stands at the end of a query's parameters for a list of them. */
  static final String LIST = "{list}";

  /** Well within what either database binds at once. */
  private static final int MAX_LISTED = 500;

  private final Connection connection;
  private final Dialect dialect;

  Sql(Connection connection, Dialect dialect) {
    this.connection = connection;
    this.dialect = dialect;
  }

  /** Returns the number of rows that were changed. */
  int update(String text, @Nullable Object... values) {
    try (PreparedStatement statement = connection.prepareStatement(dialect.statement(text))) {
      bind(statement, values);
      return statement.executeUpdate();
    } catch (SQLException e) {
      throw dialect.failure(e);
    }
  }

  /** One statement for many rows, in few round trips. */
  int[] updateAll(String text, List<Object[]> rows) {
    try (PreparedStatement statement = connection.prepareStatement(dialect.statement(text))) {
      for (Object[] values : rows) {
        bind(statement, values);
        statement.addBatch();
      }
      return statement.executeBatch();
    } catch (SQLException e) {
      throw dialect.failure(e);
    }
  }

  <T> List<T> query(String text, Row<T> reader, @Nullable Object... values) {
    try (PreparedStatement statement = connection.prepareStatement(dialect.statement(text))) {
      bind(statement, values);
      List<T> all = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          all.add(reader.read(rows));
        }
      }
      return all;
    } catch (SQLException e) {
      throw dialect.failure(e);
    }
  }

  /** The same for a row of values from each item. */
  <T> void updateAll(String text, List<T> items, Function<T, Object[]> values) {
    Indices.chunks(items, MAX_LISTED)
        .forEach(chunk -> updateAll(text, chunk.stream().map(values).toList()));
  }

  /** A null among them is bound as NULL. */
  @SuppressWarnings("NullAway")
  static Object[] row(@Nullable Object... values) {
    return values;
  }

  /** Runs a query that has a {@link #LIST} for a few items at a time, and joins the results. */
  <T> List<T> queryEach(String text, Row<T> reader, Collection<String> items, Object... values) {
    return Indices.chunks(List.copyOf(items), MAX_LISTED)
        .flatMap(
            chunk ->
                query(
                    text.replace(LIST, "(" + "?, ".repeat(chunk.size() - 1) + "?)"),
                    reader,
                    Stream.concat(Stream.of(values), chunk.stream()).toArray())
                    .stream())
        .toList();
  }

  <T> Optional<T> first(String text, Row<T> reader, @Nullable Object... values) {
    return query(text, reader, values).stream().findFirst();
  }

  /** {@code rows} is a table, with a WHERE clause if need be. */
  int count(String rows, @Nullable Object... values) {
    return query("SELECT count(*) FROM " + rows, row -> row.getInt(1), values).get(0);
  }

  /** A column that holds a user's text. */
  String text(ResultSet row, String column) throws SQLException {
    return dialect.restored(row.getString(column));
  }

  @Nullable String textOrNull(ResultSet row, String column) throws SQLException {
    return row.getString(column) == null ? null : text(row, column);
  }

  /**
   * Until its end, no other transaction gets past this call. SQLite's writers take turns anyway.
   */
  void lockQueue() {
    if (dialect == Dialect.POSTGRESQL) {
      query(
          "SELECT pg_advisory_xact_lock(hashtext('swarmcast.' || current_schema()))", row -> true);
    }
  }

  private void bind(PreparedStatement statement, @Nullable Object... values) throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(
          i + 1, values[i] instanceof String text ? dialect.stored(text) : values[i]);
    }
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw dialect.failure(e);
    }
  }
}
