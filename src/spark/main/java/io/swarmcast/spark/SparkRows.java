package io.swarmcast.spark;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.table.Batch;
import io.swarmcast.io.table.Field;
import io.swarmcast.io.table.Floats;
import io.swarmcast.io.table.TableSource;
import io.swarmcast.io.table.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;

/** The rows of one of Spark's partitions, as a table for the reader. */
record SparkRows(StructType schema, Iterator<Row> rows) implements TableSource {
  @Override
  public String format() {
    return "Spark";
  }

  @Override
  public List<Field> fields() {
    return Stream.of(schema.fields()).map(field -> new Field(field.name(), typeOf(field))).toList();
  }

  private static Field.Type typeOf(StructField field) {
    DataType type = field.dataType();
    if (type instanceof StringType || type instanceof BooleanType) {
      return Field.Type.TEXT;
    }
    if (type instanceof DateType
        || type instanceof TimestampType
        || type instanceof TimestampNTZType) {
      return Field.Type.TIMESTAMP;
    }
    if (type instanceof DoubleType || type instanceof FloatType) {
      return Field.Type.DOUBLE;
    }
    if (type instanceof NumericType) {
      return type instanceof DecimalType ? Field.Type.DECIMAL : Field.Type.INTEGER;
    }
    throw RefusedException.of(
        "the Dataset's column %s is of the type %s. Cast it to text, a number, a date or a timestamp.",
        Text.quote(field.name()), type.simpleString());
  }

  @Override
  public void read(Consumer<Batch> sink) {
    List<Field> fields = fields();
    while (rows.hasNext()) {
      Batch batch = new Batch(fields);
      while (rows.hasNext() && !batch.isFull()) {
        Row row = rows.next();
        for (int column = 0; column < fields.size(); column++) {
          batch.add(column, row.isNullAt(column) ? null : valueOf(row.get(column)));
        }
      }
      sink.accept(batch);
    }
  }

  /** A session gives its times in the classes of either java.sql or java.time. */
  private static Object valueOf(Object cell) {
    if (cell instanceof java.sql.Date date) {
      return valueOf(date.toLocalDate());
    }
    if (cell instanceof java.sql.Timestamp time) {
      return valueOf(time.toInstant());
    }
    if (cell instanceof LocalDate date) {
      return Timestamp.of(date);
    }
    if (cell instanceof Instant time) {
      return localTimeOf(time).universal();
    }
    if (cell instanceof LocalDateTime time) {
      return localTimeOf(time.toInstant(ZoneOffset.UTC));
    }
    if (cell instanceof Float single) {
      return Floats.widened(single);
    }
    if (cell instanceof Byte || cell instanceof Short || cell instanceof Integer) {
      return ((Number) cell).longValue();
    }
    return cell instanceof Boolean ? cell.toString() : cell;
  }

  private static Timestamp localTimeOf(Instant time) {
    return Timestamp.ofCount(ChronoUnit.MILLIS.between(Instant.EPOCH, time), 1_000);
  }
}
