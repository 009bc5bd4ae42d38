package io.swarmcast.report;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.RefusedException;
import io.swarmcast.io.write.ColumnType;
import io.swarmcast.io.write.DeclaredTable;
import io.swarmcast.io.write.OutputRow;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.job.Forecast;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The last time that each series' forecast has seen, which tells one night's rows in a database
 * from the next.
 */
public final class Cutoffs {
  /** Among a job's tables, but not one of its files. */
  public static final String TABLE = ".cutoffs.csv";

  private static final String COLUMN = "cutoff";

  private Cutoffs() {}

  /** {@code unique_id,cutoff}, with a row for each series. */
  static OutputTable of(List<Forecast> forecasts) {
    Function<Forecast, Object> cutoff =
        one -> OutputRow.time(one.history().timeline(), one.history().length() - 1L);
    return new DeclaredTable<>(forecasts::stream)
        .text("unique_id", Forecast::id)
        .varying(COLUMN, cutoff);
  }

  /** The forecasts with a last column of their cutoffs. Both tables start with the id. */
  public static OutputTable appended(OutputTable forecasts, OutputTable cutoffs)
      throws IOException {
    if (forecasts.names().contains(COLUMN)) {
      throw new RefusedException(
          "the hierarchy has a key named cutoff, and the table needs that name. Rename the column.");
    }
    Map<String, Object> byId = new HashMap<>();
    cutoffs.forEachRow(row -> byId.put(row.text(0), row.cells().get(1)));
    return new OutputTable() {
      @Override
      public List<String> names() {
        return plus(forecasts.names(), COLUMN);
      }

      @Override
      public List<ColumnType> types() throws IOException {
        return plus(forecasts.types(), cutoffs.types().get(1));
      }

      @Override
      public void forEachRow(RowSink sink) throws IOException {
        forecasts.forEachRow(
            row ->
                sink.accept(
                    new OutputRow(plus(row.cells(), requireNonNull(byId.get(row.text(0)))))));
      }
    };
  }

  private static <T> List<T> plus(List<T> items, T last) {
    List<T> all = new ArrayList<>(items);
    all.add(last);
    return all;
  }
}
