package io.swarmcast.service.jobs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.Gzip;
import io.swarmcast.core.Scratch;
import io.swarmcast.core.ScratchFile;
import io.swarmcast.core.WholeFile;
import io.swarmcast.io.write.CsvOutput;
import io.swarmcast.io.write.PiecedTable;
import io.swarmcast.io.write.TableFormat;
import io.swarmcast.io.write.TablePiece;
import io.swarmcast.report.JobOutput;
import io.swarmcast.report.JobSummary;
import io.swarmcast.service.store.JobRow;
import io.swarmcast.service.store.JobStore;
import io.swarmcast.service.store.StoreException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The files of jobs that have ended. They are stored gzipped, and those whose names start with a
 * dot are the service's own. A table is stored once, as typed rows, and its CSV is made as it is
 * sent. A name is only ever a key in the database, so it cannot reach anything but the job's own
 * files.
 */
public record JobFiles(JobStore jobs) {
  private static final String SUMMARY = ".verdict";
  private static final String ROWS_OF = ".rows/";

  private static final String INPUT = ".input/";
  private static final String DATA_FILE = INPUT + "data";
  private static final String DATA_JSON = INPUT + "job";

  /** The files that keep a job's input after its end. */
  static Map<String, WholeFile.Bytes> filesOf(JobStore.Input input) {
    Map<String, WholeFile.Bytes> files = new HashMap<>();
    files.put(input.isFile() ? DATA_FILE : DATA_JSON, out -> out.write(input.body()));
    input
        .sides()
        .forEach((side, bytes) -> files.put(INPUT + side.title(), out -> out.write(bytes)));
    return files;
  }

  /** Empty if it was not kept. */
  public Optional<JobStore.Input> input(JobRow job) {
    byte[] file = bytesOf(job, DATA_FILE);
    byte[] body = file != null ? file : bytesOf(job, DATA_JSON);
    return Optional.ofNullable(body)
        .map(data -> JobStore.Input.of(file != null, data, side -> bytesOf(job, INPUT + side)));
  }

  private byte @Nullable [] bytesOf(JobRow job, String name) {
    Supplier<InputStream> file = stored(job, name).orElse(null);
    try (InputStream in = file == null ? null : file.get()) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** All that is to be stored, by name. */
  static Map<String, Supplier<InputStream>> pack(JobOutput output, Scratch scratch) {
    Map<String, Supplier<InputStream>> files = new HashMap<>();
    output
        .tables()
        .forEach(
            (name, table) ->
                files.put(
                    ROWS_OF + name,
                    (table instanceof PiecedTable pieced
                            ? pieced
                            : PiecedTable.of(TablePiece.of(table)))
                        ::gzipped));
    output
        .documents()
        .forEach(
            (name, content) ->
                files.put(
                    name,
                    content instanceof Gzip.Packed packed
                        ? packed::gzipped
                        : gzip(content::writeUtf8, scratch)));
    output.binaries().forEach((name, bytes) -> files.put(name, gzip(bytes, scratch)));
    files.put(SUMMARY, gzip(out -> out.write(Json.bytes(output.summary())), scratch));
    return files;
  }

  public List<String> names(JobRow job) {
    return job.state().hasEnded()
        ? jobs.fileNames(job.id()).stream()
            .map(name -> name.startsWith(ROWS_OF) ? name.substring(ROWS_OF.length()) : name)
            .filter(name -> !name.startsWith("."))
            .distinct()
            .sorted()
            .toList()
        : List.of();
  }

  /** True for a file that is made when it is asked for, which takes long. */
  public static boolean isConverted(String name) {
    return !name.equals(JobOutput.WORKBOOK) && !TableFormat.of(name).equals(CsvOutput.FORMAT);
  }

  /** A table can be had in any {@link TableFormat}, by that format's ending in place of CSV's. */
  public Optional<Supplier<InputStream>> find(JobRow job, String name) {
    TableFormat format = TableFormat.of(name);
    if (name.endsWith(StoredRows.ENDING)) {
      return stored(job, ROWS_OF + name.substring(0, name.length() - StoredRows.ENDING.length()));
    }
    if (name.startsWith(".")) {
      return Optional.empty();
    }
    if (!isConverted(name)) {
      return stored(job, name)
          .or(() -> stored(job, ROWS_OF + name).map(rows -> () -> csv(rows.get())));
    }
    String table =
        name.substring(0, name.length() - format.ending().length()) + CsvOutput.FORMAT.ending();
    Optional<Supplier<InputStream>> rows = stored(job, ROWS_OF + table);
    return rows.isPresent()
        ? Optional.of(() -> made(out -> format.write(StoredRows.open(rows.get()), out)))
        : stored(job, table)
            .map(csv -> () -> made(out -> format.write(LegacyCsvTable.open(csv), out)));
  }

  /** The {@link JobSummary}, which is an empty one unless the job has run to its end. */
  ObjectNode summary(JobRow job) {
    Optional<Supplier<InputStream>> stored =
        job.state().hasEnded() ? stored(job, SUMMARY) : Optional.empty();
    try {
      return stored.isEmpty()
          ? Json.MAPPER.valueToTree(
              new JobSummary(0, List.of(), false, List.of(), List.of(), List.of(), Map.of()))
          : Json.MAPPER.readValue(stored.get().get(), ObjectNode.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Optional<Supplier<InputStream>> stored(JobRow job, String name) {
    return jobs.file(job.id(), name).map(packed -> () -> gunzip(packed.get()));
  }

  /** The bytes wait in a temporary file, which goes when the stream is closed. */
  private static InputStream made(WholeFile.Bytes content) {
    Scratch scratch = new Scratch();
    ScratchFile file = scratch.newFile();
    try {
      content.writeTo(file);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // An error would stop the whole service, and this one need only end a download.
      scratch.close();
      throw e instanceof StoreException away
          ? away
          : new IllegalStateException("the file could not be made: " + FailureMessages.of(e), e);
    }
    return new FilterInputStream(file.open()) {
      @Override
      public void close() {
        scratch.close();
      }
    };
  }

  private static Supplier<InputStream> gzip(WholeFile.Bytes content, Scratch scratch) {
    ScratchFile bytes = scratch.newFile();
    try (OutputStream out = Gzip.quickly(bytes)) {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes::open;
  }

  private static InputStream csv(InputStream rows) {
    try {
      return StoredRows.csv(rows);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static InputStream gunzip(InputStream packed) {
    try {
      return Gzip.unpacking(packed);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
