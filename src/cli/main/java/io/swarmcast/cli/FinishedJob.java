package io.swarmcast.cli;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.WholeFile;
import io.swarmcast.io.location.Destination;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.io.write.TableFormat;
import io.swarmcast.report.JobOutput;
import io.swarmcast.report.JobSummary;
import io.swarmcast.report.MainTable;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A job that has ended, here or on a service, and whose files can be written.
 *
 * @param delivered true if its forecasts are at their destination already
 */
record FinishedJob(
    JobSummary summary, FileSource files, MainTable.Tables tables, boolean delivered) {
  /** Writes the file of a name. A table's name says CSV, and {@code format} what is wanted. */
  interface FileSource {
    void write(String name, TableFormat format, OutputStream out) throws IOException;
  }

  static FinishedJob of(JobOutput output) {
    return new FinishedJob(
        output.summary(),
        (name, format, out) -> {
          OutputTable table = output.tables().get(name);
          if (output.binaries().containsKey(name)) {
            output.binaries().get(name).writeTo(out);
          } else if (table == null) {
            requireNonNull(output.documents().get(name), name).writeUtf8(out);
          } else {
            format.write(table, out);
          }
        },
        output::table,
        !output.parts().isEmpty());
  }

  /** A table gets the format that the file's name asks for. No file means standard output. */
  void write(String name, @Nullable Path file, Terminal terminal) throws IOException {
    TableFormat format = TableFormat.of(file == null ? name : file.toString());
    terminal.writeBytes(
        out -> {
          OutputStream buffered = new BufferedOutputStream(out);
          files.write(name, format, buffered);
          buffered.flush();
        },
        file);
  }

  /** Writes a forecast's table to a file, a folder, a bucket or a database. */
  void writeForecasts(Location destination) throws IOException {
    if (destination.isDatabase()) {
      Destination.write(destination, MainTable.of(tables, false, destination));
    } else if (!delivered) {
      Destination.write(
          destination,
          out -> files.write(JobOutput.FORECAST, Destination.formatOf(destination), out));
    }
  }

  /** Puts some of its files into a folder or under a prefix, each whole. */
  void writeAll(List<String> names, Location folder) throws IOException {
    Map<String, WholeFile.Bytes> each = new LinkedHashMap<>();
    names.forEach(name -> each.put(name, out -> files.write(name, TableFormat.of(name), out)));
    Destination.writeEach(folder, each);
  }
}
