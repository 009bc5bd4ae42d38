package io.swarmcast.io.read;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.assembly.TableReader;
import io.swarmcast.io.read.body.GridRules;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.format.DelimitedFormat;
import io.swarmcast.io.read.format.Encodings;
import io.swarmcast.io.read.format.FileKind;
import io.swarmcast.io.read.format.JsonFormat;
import io.swarmcast.io.read.format.ParquetFormat;
import io.swarmcast.io.read.format.Source;
import io.swarmcast.io.read.format.TsfFormat;
import io.swarmcast.io.read.format.XlsxFormat;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.series.Series;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Reads the series in a file. The {@code input} and {@code limits} settings steer it. */
@PublicApi
public final class SeriesReader {
  private static final int SAMPLE_CHARACTERS = 1 << 17;

  private final ReadOptions options;

  private final @Nullable SideFile future;
  private final @Nullable SideFile events;

  public SeriesReader(Settings settings) {
    this(ReadOptions.from(settings), null, null);
  }

  private SeriesReader(ReadOptions options, @Nullable SideFile future, @Nullable SideFile events) {
    this.options = options;
    this.future = future;
    this.events = events;
  }

  /**
   * A reader that takes the future of the columns in {@code input.known} from a file, by id and
   * time.
   */
  public SeriesReader withFuture(Path file) {
    return with(SideFile.of(file), events);
  }

  /** A reader that gives the series the events in a file with the columns {@code name,date}. */
  public SeriesReader withEvents(Path file) {
    return with(future, SideFile.of(file));
  }

  @Internal
  public SeriesReader with(@Nullable SideFile futureFile, @Nullable SideFile eventsFile) {
    return new SeriesReader(options, futureFile, eventsFile);
  }

  /**
   * Reads a file.
   *
   * @throws RefusedException if it cannot be read, or has two readings that both make sense
   */
  public Reading read(Path file) {
    String name = nameOf(file);
    try {
      if (Files.isRegularFile(file)) {
        return read(Source.of(name, file, options.limits()), new Notes());
      }
      try (InputStream pipe = Files.newInputStream(file)) {
        return read(pipe, name);
      }
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /**
   * Reads a stream to its end. It is copied to a temporary file, since reading takes several
   * passes.
   */
  public Reading read(InputStream stream, String name) {
    try {
      Path copy = temporaryFile();
      try {
        try (OutputStream out = Files.newOutputStream(copy)) {
          Source.bounded(stream, name, options.limits()).transferTo(out);
        }
        return read(Source.of(name, copy, options.limits()), new Notes());
      } finally {
        Files.deleteIfExists(copy);
      }
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private static Path temporaryFile() throws IOException {
    try {
      return Files.createTempFile("swarmcast-", ".input");
    } catch (IOException e) {
      throw new IOException(
          "no copy can be made in the temporary folder " + System.getProperty("java.io.tmpdir"), e);
    }
  }

  /** Reads bytes that are at hand, and touches no disk. */
  @Internal
  public Reading read(byte[] bytes, String name) {
    return fromBytes(bytes, name, source -> read(source, new Notes()));
  }

  /** A reading, and the columns that could be given a role: all but ids and times. */
  @Internal
  public Map.Entry<Reading, List<String>> inspect(byte[] bytes, String name) {
    Notes notes = new Notes();
    return Map.entry(fromBytes(bytes, name, source -> read(source, notes)), notes.columns());
  }

  private interface Use<T> {
    T of(Source source) throws IOException;
  }

  private <T> T fromBytes(byte[] bytes, String name, Use<T> use) {
    try {
      return use.of(Source.of(name, bytes, options.limits()));
    } catch (IOException e) {
      throw unreadable(name, e);
    } catch (UncheckedIOException e) {
      throw unreadable(name, requireNonNull(e.getCause()));
    }
  }

  /**
   * A file's bytes, to be read elsewhere. It is refused in the same words as {@link #read(Path)}
   * has.
   */
  @Internal
  public static byte[] bytesOf(Path file) {
    String name = nameOf(file);
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private static String nameOf(Path file) {
    if (Files.isDirectory(file)) {
      throw new RefusedException(file + ": this is a folder. Give a file in it.");
    }
    return file.toString();
  }

  private static RefusedException unreadable(String name, IOException cause) {
    String problem =
        cause instanceof NoSuchFileException
            ? "there is no such file. Check the path."
            : cause instanceof AccessDeniedException
                ? "you may not read this file. Check its permissions."
                : cause instanceof ZipException || cause instanceof EOFException
                    ? "the gzip data is damaged or cut short. Fetch or pack it again."
                    : cause instanceof CharacterCodingException
                        ? "its encoding is not one that can be guessed. Give it with --encoding."
                        : "it cannot be read ("
                            + cause.getMessage()
                            + "). Check the file and the disk.";
    return new RefusedException(name + ": " + problem, cause);
  }

  private Reading read(Source source, Notes notes) throws IOException {
    if (source.size() > options.limits().bytes()) {
      throw options.limits().tooLarge(source.name());
    }
    try {
      FileKind kind = FileKind.of(source.head(8), source.name());
      List<Series> series =
          kind == FileKind.TEXT
              ? text(source, notes)
              : tables()
                  .read(
                      gate -> {
                        Table table =
                            binary(
                                source,
                                kind,
                                options.sheet(),
                                GridRules.of(options).through(gate),
                                notes);
                        notes.fact("format", table.format());
                        return table;
                      },
                      notes);
      return new Reading(
          source.name(),
          series,
          notes.facts(),
          notes.remarks(),
          notes
              .skipped()
              .map(row -> new Reading.Skipped(row.line(), row.reason(), row.text()))
              .toList(),
          notes.skippedCount());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static Table binary(
      Source source, FileKind kind, @Nullable String sheet, GridRules rules, Notes notes)
      throws IOException {
    if (source.isGzipped()) {
      throw new RefusedException(
          source.name()
              + ": this is a gzipped "
              + (kind == FileKind.XLSX ? "workbook or archive" : "Parquet file")
              + ". Unpack it first, as with gunzip.");
    }
    return kind == FileKind.XLSX
        ? XlsxFormat.read(source, sheet, rules, notes)
        : ParquetFormat.read(source, rules, notes);
  }

  private List<Series> text(Source source, Notes notes) throws IOException {
    Encodings.Decoded decoded = Encodings.detect(source, options.encoding());
    String sample = sample(source, decoded.charset());
    if (sample.stripLeading().matches("(?is)<(\\?xml|!doctype|html|table).*")) {
      throw new RefusedException(
          source.name()
              + ": this is a web page or XML, not a table. Save the data as CSV or xlsx.");
    }
    String packing = source.isGzipped() ? ", gzipped" : "";
    Consumer<String> describe =
        format -> {
          notes.fact("format", format + packing);
          notes.fact(
              "encoding",
              decoded.charset().name()
                  + (decoded.certainty() == Encodings.Certainty.KNOWN ? "" : " (guessed)"));
        };
    List<Series> series;
    if (TsfFormat.recognises(sample)) {
      describe.accept("Monash tsf");
      notes.fact("layout", "a line for each series");
      series = tables().withEvents(source.name(), TsfFormat.read(source, decoded, options), notes);
    } else {
      series =
          tables()
              .read(
                  gate -> {
                    Table table =
                        textTable(source, decoded, sample, GridRules.of(options).through(gate));
                    describe.accept(table.format());
                    return table;
                  },
                  notes);
    }
    // A wrong guess does no harm unless it reaches an id.
    String affected =
        series.stream()
            .map(Series::id)
            .filter(id -> id.chars().anyMatch(c -> c >= 0x80))
            .findFirst()
            .orElse(null);
    if (affected != null && decoded.certainty() == Encodings.Certainty.DOUBTFUL) {
      throw new RefusedException(
          Text.format(
              "%s: the file is not all UTF-8, and as %s it would have the id %s. Give its encoding with --encoding, %s, or save it as UTF-8.",
              source.name(),
              decoded.charset(),
              Text.quote(affected),
              decoded.rivals().isEmpty()
                  ? "such as shift_jis or gbk"
                  : "most likely " + String.join(" or ", decoded.rivals())));
    }
    if (affected != null && decoded.certainty() == Encodings.Certainty.LIKELY) {
      notes.add(
          Text.format(
              "The file is not UTF-8 and was read as %s. If %s looks wrong, give --encoding.",
              decoded.charset(), Text.quote(affected)));
    }
    return series;
  }

  /** The start of the text, in whole lines where there are several. */
  private static String sample(Source source, Charset charset) throws IOException {
    try (Reader reader = source.text(charset)) {
      CharBuffer buffer = CharBuffer.allocate(SAMPLE_CHARACTERS);
      while (buffer.hasRemaining()) {
        if (reader.read(buffer) < 0) {
          return buffer.flip().toString();
        }
      }
      String text = buffer.flip().toString();
      int lastBreak = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
      return lastBreak > text.length() / 2 ? text.substring(0, lastBreak) : text;
    }
  }

  private Table textTable(Source source, Encodings.Decoded decoded, String sample, GridRules rules)
      throws IOException {
    return JsonFormat.recognises(sample)
        ? JsonFormat.read(source, decoded, rules)
        : DelimitedFormat.read(source, decoded, sample, options, rules);
  }

  private TableReader tables() {
    return new TableReader(
        options, future == null ? null : table(future), events == null ? null : table(events));
  }

  private Table table(SideFile file) {
    return fromBytes(
        file.bytes(),
        file.name(),
        source -> {
          FileKind kind = FileKind.of(source.head(8), source.name());
          if (kind != FileKind.TEXT) {
            return binary(source, kind, null, GridRules.of(options), new Notes());
          }
          Encodings.Decoded decoded = Encodings.detect(source, options.encoding());
          return textTable(
              source, decoded, sample(source, decoded.charset()), GridRules.of(options));
        });
  }
}
