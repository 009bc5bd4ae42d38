package io.swarmcast.io.read;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.io.read.assembly.TableReader;
import io.swarmcast.io.read.body.Contents;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.format.InputFile;
import io.swarmcast.io.read.format.InputFormat;
import io.swarmcast.io.read.format.InputFormats;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.table.TableSource;
import io.swarmcast.series.Series;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Reads the series in a file. The {@code input} and {@code limits} settings steer it. */
@PublicApi
public final class SeriesReader {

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
    if (Files.isRegularFile(file)) {
      return refusing(name, () -> read(InputFile.of(name, file, options), new Notes()));
    }
    try (InputStream pipe = Files.newInputStream(file)) {
      return read(pipe, name);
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
          InputFile.bounded(stream, name, options.limits()).transferTo(out);
        }
        return refusing(name, () -> read(InputFile.of(name, copy, options), new Notes()));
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
    return inspect(bytes, name).getKey();
  }

  /** A reading, and the columns that could be given a role: all but ids and times. */
  @Internal
  public Map.Entry<Reading, List<String>> inspect(byte[] bytes, String name) {
    Notes notes = new Notes();
    Reading reading = refusing(name, () -> read(InputFile.of(name, bytes, options), notes));
    return Map.entry(reading, notes.columns());
  }

  /** Reads typed rows that come from no file. Messages call them {@code name}. */
  @Internal
  public Reading read(TableSource source, String name) {
    Notes notes = new Notes();
    notes.fact("format", source.format());
    TableReader.Opener opener = filter -> Table.of(source, name, options, filter);
    return reading(name, refusing(name, () -> tables().read(name, opener, notes)), notes);
  }

  private interface Read<T> {
    T run() throws IOException;
  }

  private static <T> T refusing(String name, Read<T> read) {
    try {
      return read.run();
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
    return refusing(nameOf(file), () -> Files.readAllBytes(file));
  }

  private static String nameOf(Path file) {
    if (Files.isDirectory(file)) {
      throw RefusedException.of("%s: this is a folder. Give a file in it.", file);
    }
    return file.toString();
  }

  private static RefusedException unreadable(String name, IOException cause) {
    String problem = "it cannot be read (" + cause.getMessage() + "). Check the file and the disk.";
    if (cause instanceof NoSuchFileException) {
      problem = "there is no such file. Check the path.";
    } else if (cause instanceof AccessDeniedException) {
      problem = "you may not read this file. Check its permissions.";
    } else if (cause instanceof ZipException || cause instanceof EOFException) {
      problem = "the gzip data is damaged or cut short. Fetch or pack it again.";
    } else if (cause instanceof CharacterCodingException) {
      problem = "its encoding is not one that can be guessed. Give it with --encoding.";
    }
    return new RefusedException(name + ": " + problem, cause);
  }

  private Reading read(InputFile file, Notes notes) throws IOException {
    if (file.size() > options.limits().bytes()) {
      throw options.limits().tooLarge(file.name());
    }
    InputFormat format = InputFormats.of(file);
    TableReader.Opener opener =
        filter -> {
          Contents contents = format.read(file, filter, notes);
          notes.fact("format", contents.format() + (file.isGzipped() ? ", gzipped" : ""));
          file.encoding().ifPresent(encoding -> notes.fact("encoding", encoding.describe()));
          return contents;
        };
    List<Series> series = tables().read(file.name(), opener, notes);
    file.encoding().ifPresent(encoding -> encoding.checkIds(series, file, notes));
    return reading(file.name(), series, notes);
  }

  private static Reading reading(String name, List<Series> series, Notes notes) {
    List<Reading.Skipped> skipped =
        notes
            .skipped()
            .map(row -> new Reading.Skipped(row.line(), row.reason(), row.text()))
            .toList();
    return new Reading(name, series, notes.facts(), notes.remarks(), skipped, notes.skippedCount());
  }

  private TableReader tables() {
    return new TableReader(
        options, future == null ? null : table(future), events == null ? null : table(events));
  }

  private Table table(SideFile side) {
    InputFile file = InputFile.ofSideTable(side.name(), side.bytes(), options);
    Contents contents =
        refusing(side.name(), () -> InputFormats.of(file).read(file, Grid.Filter.ALL, new Notes()));
    if (contents instanceof Table table) {
      return table;
    }
    throw file.refuse("this format has no columns. Give a table, such as CSV.");
  }
}
