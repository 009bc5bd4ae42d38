package io.swarmcast.report;

import static java.util.Objects.requireNonNull;

import io.swarmcast.io.location.StagedParts;
import io.swarmcast.io.write.ColumnType;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.stats.Indices;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one partition encodes its outcomes.
 *
 * @param number its position among the partitions
 * @param start the position of its first series among the job's
 * @param keys those of the hierarchy, if there is one
 * @param times the type of the times in the parts that nodes write, which must be the same in all
 */
record Encoding(Wanted wanted, int number, int start, List<String> keys, ColumnType times) {
  /** A browser would stall on many more. */
  static final int MAX_PLOTS = 10_000;

  /** Null if nodes write no parts. */
  @Nullable String writePart(OutputTable table) {
    StagedParts parts = wanted.parts();
    try {
      return parts == null ? null : parts.write(number, new Retyped(table, times));
    } catch (IOException e) {
      throw new IllegalStateException(
          requireNonNull(parts).folder() + " could not be written (" + e.getMessage() + ")", e);
    }
  }

  private record Retyped(OutputTable table, ColumnType times) implements OutputTable {
    @Override
    public List<String> names() {
      return table.names();
    }

    @Override
    public List<ColumnType> types() throws IOException {
      List<ColumnType> own = table.types();
      return Indices.map(
          own.size(),
          at -> List.of("ds", "cutoff").contains(names().get(at)) ? times : own.get(at));
    }

    @Override
    public void forEachRow(RowSink sink) throws IOException {
      table.forEachRow(sink);
    }
  }
}
