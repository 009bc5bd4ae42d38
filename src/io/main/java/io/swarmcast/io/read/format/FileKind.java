package io.swarmcast.io.read.format;

import io.swarmcast.core.RefusedException;
import java.util.HexFormat;
import java.util.Map;

/** What a file is, by its first bytes and never by its name. */
public enum FileKind {
  XLSX,
  PARQUET,
  TEXT;

  private static final Map<String, String> UNREADABLE =
      Map.of(
          "d0cf11e0",
              "an old Excel file (.xls), or a workbook with a password. Save it as .xlsx or CSV, without a password",
          "50415245", "an encrypted Parquet file. Write it again without encryption",
          "25504446", "a PDF, which is binary. Export the table as CSV",
          "fd377a58", "packed with xz. Unpack it, or pack it with gzip",
          "28b52ffd", "packed with zstd. Unpack it, or pack it with gzip",
          "425a6839", "packed with bzip2. Unpack it, or pack it with gzip");

  public static FileKind of(byte[] head, String name) {
    String magic = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    if (UNREADABLE.containsKey(magic)) {
      throw new RefusedException(name + ": this is " + UNREADABLE.get(magic) + ".");
    }
    return magic.equals("504b0304") ? XLSX : magic.equals("50415231") ? PARQUET : TEXT;
  }

  static RefusedException binary(String name) {
    return new RefusedException(
        name + ": this is a binary file, not a table. Give CSV, xlsx, Parquet, JSON or tsf.");
  }
}
