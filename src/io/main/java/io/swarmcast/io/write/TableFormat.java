package io.swarmcast.io.write;

import java.io.IOException;
import java.io.OutputStream;

/** A file format for tables. Those with libraries of their own are found by ServiceLoader. */
public interface TableFormat {
  /** How the names of its files end, in lower case and with the dot. */
  String ending();

  void write(TypedTable table, OutputStream out) throws IOException;
}
