package io.swarmcast.io.parquet;

import io.swarmcast.core.RefusedException;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.io.write.TableFormat;
import java.io.IOException;
import java.io.OutputStream;

/** Offers Parquet as an output format. It loads without the optional libraries. */
public final class ParquetOutput implements TableFormat {
  @Override
  public String ending() {
    return ".parquet";
  }

  @Override
  public String mediaType() {
    return "application/vnd.apache.parquet";
  }

  @Override
  public void write(OutputTable table, OutputStream out) throws IOException {
    if (!ParquetInput.hasLibraries()) {
      throw new RefusedException(ParquetInput.WITHOUT_LIBRARIES);
    }
    ParquetWriter.write(table, out);
  }
}
