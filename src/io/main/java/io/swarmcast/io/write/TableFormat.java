package io.swarmcast.io.write;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.ServiceLoader;

/**
 * A file format for tables. To add one, implement this and name the class in {@code
 * META-INF/services}: {@code --output} and the service's files then know it by its ending.
 */
public interface TableFormat {
  /** How the names of its files end, in lower case and with the dot. */
  String ending();

  /** For HTTP's Content-Type. */
  String mediaType();

  /** Writes the rows as they come, in one pass, and leaves the stream open. */
  void write(OutputTable table, OutputStream out) throws IOException;

  /** The format that a file's name asks for, which is CSV unless it has another's ending. */
  static TableFormat of(String fileName) {
    String name = fileName.toLowerCase(Locale.ROOT);
    // The search of the class path would slow down a short run.
    if (!name.endsWith(CsvOutput.FORMAT.ending())) {
      for (TableFormat format :
          ServiceLoader.load(TableFormat.class, TableFormat.class.getClassLoader())) {
        if (name.endsWith(format.ending())) {
          return format;
        }
      }
    }
    return CsvOutput.FORMAT;
  }
}
