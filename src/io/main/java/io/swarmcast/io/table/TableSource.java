package io.swarmcast.io.table;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** A table whose columns have names and types, such as a Parquet file or the result of a query. */
public interface TableSource {
  /** What users are told that it is, such as "Parquet". */
  String format();

  List<Field> fields();

  /** Gives all rows in order. A query's result can do that only once. */
  void read(Consumer<Batch> sink) throws IOException;
}
