package io.swarmcast.io.read.format;

import io.swarmcast.core.RefusedException;
import io.swarmcast.io.read.body.Contents;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.options.Limits;
import io.swarmcast.io.table.PackedRows;
import java.io.IOException;
import java.io.InputStream;
import java.time.DateTimeException;

/** Reads the rows of a query that were kept as {@link PackedRows}. */
final class PackedRowsFormat implements InputFormat {
  @Override
  public boolean recognises(InputFile file) throws IOException {
    return file.startsWith(PackedRows.MAGIC);
  }

  @Override
  public Contents read(InputFile file, Grid.Filter filter, Notes notes) {
    try (InputStream in = file.open()) {
      return Table.of(new PackedRows(in, Limits.COLUMNS), file.name(), file.options(), filter);
    } catch (IOException | IllegalArgumentException | DateTimeException e) {
      throw new RefusedException(
          file.name() + ": these rows are damaged or cut short. Send them again.", e);
    }
  }
}
