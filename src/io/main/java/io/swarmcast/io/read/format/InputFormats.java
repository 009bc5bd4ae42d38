package io.swarmcast.io.read.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Finds the format of a file: among the registered ones, and then among those built in. */
public final class InputFormats {
  /** The last takes any text. */
  private static final List<InputFormat> BUILT_IN =
      List.of(
          new PackedRowsFormat(),
          new XlsxFormat(),
          new TsfFormat(),
          new JsonFormat(),
          new DelimitedFormat());

  /** By this library's class loader, since that of a pool's thread may not see the connectors. */
  private static final List<InputFormat> REGISTERED =
      ServiceLoader.load(InputFormat.class, InputFormat.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  /** By their first four bytes. */
  private static final Map<String, String> UNREADABLE =
      Map.of(
          "d0cf11e0",
              "an old Excel file (.xls), or a workbook with a password. Save it as .xlsx or CSV, without a password",
          "50415231",
              "a Parquet file. Put io.swarmcast:swarmcast-connectors on the class path, or use CSV",
          "50415245", "an encrypted Parquet file. Write it again without encryption",
          "25504446", "a PDF, which is binary. Export the table as CSV",
          "fd377a58", "packed with xz. Unpack it, or pack it with gzip",
          "28b52ffd", "packed with zstd. Unpack it, or pack it with gzip",
          "425a6839", "packed with bzip2. Unpack it, or pack it with gzip");

  private InputFormats() {}

  public static InputFormat of(InputFile file) throws IOException {
    InputFormat registered = first(REGISTERED, file);
    String unreadable = UNREADABLE.get(HexFormat.of().formatHex(file.head(4)));
    if (registered == null && unreadable != null) {
      throw file.refuse("this is %s.", unreadable);
    }
    return registered != null ? registered : requireNonNull(first(BUILT_IN, file));
  }

  private static @Nullable InputFormat first(List<InputFormat> formats, InputFile file)
      throws IOException {
    for (InputFormat format : formats) {
      if (format.recognises(file)) {
        return format;
      }
    }
    return null;
  }
}
