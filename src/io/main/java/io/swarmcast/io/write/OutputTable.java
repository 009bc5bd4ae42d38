package io.swarmcast.io.write;

import java.io.IOException;
import java.util.List;

/**
 * A table that is to be written. Its rows are made as they are handed over, so it may be larger
 * than the heap. Most are a {@link DeclaredTable}, and a {@link TableFormat} writes it to a file.
 */
public interface OutputTable {
  /** Takes the rows one by one. */
  interface RowSink {
    void accept(OutputRow row) throws IOException;
  }

  List<String> names();

  /** One for each name. It may have to look at the results, so ask once, and only if need be. */
  List<ColumnType> types() throws IOException;

  void forEachRow(RowSink sink) throws IOException;
}
