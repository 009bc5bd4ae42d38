package io.swarmcast.report;

import io.swarmcast.io.write.TableFormat;
import io.swarmcast.io.write.TypedTable;
import io.swarmcast.io.write.XlsxWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The formats beside CSV in which a table of results can be had. */
public enum Export {
  PARQUET,
  XLSX;

  /** By a file's ending. */
  public static Optional<Export> of(String name) {
    return Stream.of(values())
        .filter(format -> name.toLowerCase(Locale.ROOT).endsWith(format.ending()))
        .findFirst();
  }

  public String ending() {
    return "." + name().toLowerCase(Locale.ROOT);
  }

  public void write(Supplier<InputStream> csv, OutputStream out) throws IOException {
    TypedTable table = TypedTable.of(csv);
    if (this == PARQUET) {
      ServiceLoader.load(TableFormat.class).findFirst().orElseThrow().write(table, out);
    } else {
      XlsxWriter.write(table, out);
    }
  }
}
