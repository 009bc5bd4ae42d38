package io.swarmcast.io.sql;

import io.swarmcast.core.Abandoned;
import io.swarmcast.core.Text;
import io.swarmcast.io.table.Batch;
import io.swarmcast.io.table.Field;
import io.swarmcast.io.table.Floats;
import io.swarmcast.io.table.TableSource;
import io.swarmcast.io.table.Timestamp;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The result of a query as a typed table. It is read through a cursor, so a batch at a time is in
 * the heap.
 */
final class QueryRows implements TableSource {
  private final ResultSet rows;
  private final String format;
  private boolean finished;
  private final Function<SQLException, RuntimeException> failed;
  private final List<Field> fields = new ArrayList<>();
  private final List<SqlType> types = new ArrayList<>();

  /** {@code rows} stands on its first row. */
  QueryRows(
      ResultSet rows,
      Dialect dialect,
      String format,
      Function<SQLException, RuntimeException> failed)
      throws SQLException {
    this.rows = rows;
    this.format = format;
    this.failed = failed;
    ResultSetMetaData columns = rows.getMetaData();
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      SqlType type = SqlType.of(columns, column);
      types.add(type);
      // In SQLite each value has its own type, whatever its column declares.
      fields.add(
          new Field(
              columns.getColumnLabel(column),
              dialect == Dialect.SQLITE ? Field.Type.ANY : type.asField()));
    }
  }

  boolean isFinished() {
    return finished;
  }

  @Override
  public String format() {
    return format;
  }

  @Override
  public List<Field> fields() {
    return fields;
  }

  @Override
  public void read(Consumer<Batch> sink) {
    try {
      for (boolean more = true; more; ) {
        Abandoned.check();
        Batch batch = new Batch(fields);
        for (; more && !batch.isFull(); more = rows.next()) {
          for (int column = 0; column < fields.size(); column++) {
            batch.add(
                column,
                fields.get(column).type() == Field.Type.ANY
                    ? anyValue(column + 1)
                    : value(column + 1, types.get(column)));
          }
        }
        sink.accept(batch);
      }
      finished = true;
    } catch (SQLException e) {
      throw failed.apply(e);
    }
  }

  private @Nullable Object anyValue(int column) throws SQLException {
    Object value = rows.getObject(column);
    return value instanceof Integer whole
        ? Long.valueOf(whole)
        : value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value;
  }

  private @Nullable Object value(int column, SqlType type) throws SQLException {
    Object value =
        switch (type) {
          case TEXT, OTHER -> rows.getString(column);
          case INTEGER -> rows.getLong(column);
          case REAL -> Floats.widened(rows.getFloat(column));
          case DOUBLE -> number(rows.getObject(column));
          case DECIMAL -> decimal(rows.getString(column));
          case BOOLEAN -> Boolean.toString(rows.getBoolean(column));
          case DATE -> date(rows.getObject(column, LocalDate.class));
          case CLOCK_TIME -> time(rows.getObject(column, LocalDateTime.class), null);
          case INSTANT -> instant(rows.getObject(column, OffsetDateTime.class));
        };
    return value == null || rows.wasNull() ? null : value;
  }

  /** JDBC's FLOAT is of double precision in some databases, and of single in others. */
  private static @Nullable Double number(@Nullable Object value) {
    if (value instanceof Float single) {
      return Floats.widened(single);
    }
    return value instanceof Number number ? number.doubleValue() : null;
  }

  /** PostgreSQL's decimals can be NaN, which is missing, and infinite. */
  private static @Nullable BigDecimal decimal(@Nullable String text) throws SQLException {
    try {
      return text == null || text.equals("NaN") ? null : new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw new SQLException(Text.quote(String.valueOf(text)) + " is not a finite number", e);
    }
  }

  private static @Nullable Timestamp date(@Nullable LocalDate date) {
    return date == null ? null : Timestamp.of(date);
  }

  /**
   * No database keeps the zone that an instant was given in, so it is on UTC's clock, as in
   * Parquet.
   */
  private static @Nullable Timestamp instant(@Nullable OffsetDateTime time) throws SQLException {
    if (time != null && Math.abs(time.getYear()) == Year.MAX_VALUE) {
      throw new SQLException("a time is infinite");
    }
    return time == null
        ? null
        : time(time.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime(), ZoneOffset.UTC);
  }

  private static @Nullable Timestamp time(@Nullable LocalDateTime time, @Nullable ZoneId zone) {
    return time == null
        ? null
        : Timestamp.ofCount(time.toLocalTime().toNanoOfDay(), 1_000_000_000)
            .plusDays(time.toLocalDate().toEpochDay())
            .shownIn(zone);
  }
}
