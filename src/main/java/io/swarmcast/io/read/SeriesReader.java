package io.swarmcast.io.read;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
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
import java.util.zip.ZipException;

/** Reads the series in a file. The {@code input} and {@code limits} settings steer it. */
@PublicApi
public final class SeriesReader {
  private static final int SAMPLE_CHARACTERS = 1 << 17;

  private final ReadOptions options;

  public SeriesReader(Settings settings) {
    options = ReadOptions.from(settings);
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
        return read(new Source(name, file, options.limits()));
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
      Path copy = Files.createTempFile("swarmcast-", ".input");
      try {
        try (OutputStream out = Files.newOutputStream(copy)) {
          Source.bounded(stream, name, options.limits()).transferTo(out);
        }
        return read(new Source(name, copy, options.limits()));
      } finally {
        Files.deleteIfExists(copy);
      }
    } catch (IOException e) {
      throw unreadable(name, e);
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

  private Reading read(Source source) throws IOException {
    if (Files.size(source.file()) > options.limits().bytes()) {
      throw options.limits().tooLarge(source.name());
    }
    Notes notes = new Notes();
    try {
      return notes.close(
          source.name(),
          FileKind.of(source.head(8), source.name()) == FileKind.XLSX
              ? workbook(source, notes)
              : text(source, notes));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private List<Series> workbook(Source source, Notes notes) throws IOException {
    if (source.isGzipped()) {
      throw new RefusedException(
          source.name()
              + ": this is a gzipped workbook or archive. Unpack it first, as with gunzip.");
    }
    Table table = XlsxFormat.read(source, options.sheet(), notes);
    notes.fact("format", table.format());
    return series(table, notes);
  }

  private List<Series> text(Source source, Notes notes) throws IOException {
    Encodings.Decoded decoded = Encodings.detect(source, options.encoding());
    String sample = sample(source, decoded.charset());
    if (sample.stripLeading().matches("(?is)<(\\?xml|!doctype|html|table).*")) {
      throw new RefusedException(
          source.name()
              + ": this is a web page or XML, not a table. Save the data as CSV or xlsx.");
    }
    Table table =
        TsfFormat.recognises(sample)
            ? null
            : JsonFormat.recognises(sample)
                ? JsonFormat.read(source, decoded)
                : DelimitedFormat.read(source, decoded, sample, options);
    notes.fact(
        "format",
        (table == null ? "Monash tsf" : table.format()) + (source.isGzipped() ? ", gzipped" : ""));
    notes.fact(
        "encoding",
        decoded.charset().name()
            + (decoded.certainty() == Encodings.Certainty.KNOWN ? "" : " (guessed)"));
    if (table == null) {
      notes.fact("layout", "a line for each series");
    }
    List<Series> series =
        table == null ? TsfFormat.read(source, decoded, options) : series(table, notes);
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
              "%s: the file is not all UTF-8, and as %s it would have the id %s. Give its encoding with --encoding, such as shift_jis or gbk, or save it as UTF-8.",
              source.name(), decoded.charset(), Text.quote(affected)));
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

  private List<Series> series(Table table, Notes notes) {
    Grid grid = table.grid();
    if (grid.rows() == 0) {
      throw new RefusedException(
          grid.name()
              + ": the file is empty. Give one with a column of values, such as the columns ds and y.");
    }
    TimeAcrossLayout across =
        options.timeColumns().isEmpty() && options.valueColumns().isEmpty()
            ? TimeAcrossLayout.find(table)
            : null;
    List<Observations> observations =
        across == null
            ? new TimeDownLayout(table, options, notes).read()
            : across.read(options, notes);
    return new SeriesAssembly(grid.name(), options, notes).assemble(observations);
  }
}
