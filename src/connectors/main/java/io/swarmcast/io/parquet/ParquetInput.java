package io.swarmcast.io.parquet;

import io.swarmcast.core.Abandoned;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.location.ConnectionException;
import io.swarmcast.io.read.body.Contents;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.format.InputFile;
import io.swarmcast.io.read.format.InputFormat;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.Objects;

/** Offers Parquet as an input format. It loads without the optional libraries. */
public final class ParquetInput implements InputFormat {
  static final String WITHOUT_LIBRARIES =
      "Parquet needs org.apache.parquet:parquet-column, io.airlift:aircompressor and org.brotli:dec on the class path. Add them, or use CSV.";

  /** A class of each. */
  private static final List<String> LIBRARIES =
      List.of(
          "/org/apache/parquet/column/ColumnReader.class",
          "/io/airlift/compress/Decompressor.class",
          "/org/brotli/dec/BrotliInputStream.class");

  /** The search of the class path takes longer than reading a small part. */
  private static volatile boolean found;

  static boolean hasLibraries() {
    found =
        found || LIBRARIES.stream().map(ParquetInput.class::getResource).allMatch(Objects::nonNull);
    return found;
  }

  @Override
  public boolean recognises(InputFile file) throws IOException {
    return file.startsWith("PAR1");
  }

  @Override
  public Contents read(InputFile file, Grid.Filter filter, Notes notes) throws IOException {
    try (SeekableByteChannel channel = file.channel("Parquet file")) {
      if (!hasLibraries()) {
        throw file.refuse("%s", WITHOUT_LIBRARIES);
      }
      ParquetReader source = new ParquetReader(channel, file.name(), file.limits());
      if (!source.nestedNames().isEmpty()) {
        notes.add(
            "Left out: column %s, which holds lists or records.",
            Text.some(source.nestedNames(), 6));
      }
      return Table.of(source, file.name(), file.options(), filter);
    } catch (RefusedException | Abandoned | ConnectionException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      String detail = Text.quote(String.valueOf(e.getMessage()));
      throw new RefusedException(
          file.name()
              + ": this Parquet file is damaged or cut short ("
              + detail
              + "). Fetch or write it again.",
          e);
    }
  }
}
