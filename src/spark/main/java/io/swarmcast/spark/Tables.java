package io.swarmcast.spark;

import io.swarmcast.io.write.ColumnType;
import io.swarmcast.io.write.OutputRow;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.io.write.PiecedTable;
import io.swarmcast.io.write.TablePiece;
import io.swarmcast.stats.Indices;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Makes Datasets of our tables.
 *
 * @param instants true if the times came as instants, and so go back as such
 */
record Tables(SparkSession session, boolean instants) {
  Dataset<Row> of(OutputTable table) {
    TablePiece piece = TablePiece.of(table);
    return session.createDataFrame(
        rowsOf(piece, piece.types(), instants), schemaOf(piece.names(), piece.types()));
  }

  /** Each parcel is a {@link TablePiece}. */
  Dataset<Row> of(JavaRDD<Parcel> pieces, List<String> names, List<ColumnType> types) {
    ArrayList<ColumnType> common = new ArrayList<>(types);
    boolean asInstants = instants;
    return session.createDataFrame(
        pieces.flatMap(piece -> rowsOf((TablePiece) piece.open(), common, asInstants).iterator()),
        schemaOf(names, types));
  }

  private StructType schemaOf(List<String> names, List<ColumnType> types) {
    return DataTypes.createStructType(
        Indices.map(
            names.size(),
            at -> DataTypes.createStructField(names.get(at), typeOf(types.get(at)), true)));
  }

  private DataType typeOf(ColumnType type) {
    return switch (type) {
      case TEXT -> DataTypes.StringType;
      case NUMBER -> DataTypes.DoubleType;
      case INDEX -> DataTypes.LongType;
      case DATE -> DataTypes.DateType;
      case CLOCK_TIME -> instants ? DataTypes.TimestampType : DataTypes.TimestampNTZType;
      case INSTANT -> DataTypes.TimestampType;
    };
  }

  private static List<Row> rowsOf(TablePiece piece, List<ColumnType> types, boolean instants) {
    List<Row> rows = new ArrayList<>();
    try {
      PiecedTable.of(piece)
          .forEachRow(
              row -> {
                @Nullable Object[] cells = new Object[types.size()];
                for (int at = 0; at < cells.length; at++) {
                  cells[at] = row.isEmpty(at) ? null : cellOf(row, at, types.get(at), instants);
                }
                rows.add(RowFactory.create(cells));
              });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rows;
  }

  private static Object cellOf(OutputRow row, int at, ColumnType type, boolean instants) {
    return switch (type) {
      case TEXT -> row.text(at);
      case NUMBER -> row.number(at);
      case INDEX -> row.index(at);
      case DATE -> row.clockTime(at).toLocalDate();
      case CLOCK_TIME -> instants ? row.clockTime(at).toInstant(ZoneOffset.UTC) : row.clockTime(at);
      case INSTANT -> row.instant(at).toInstant();
    };
  }
}
