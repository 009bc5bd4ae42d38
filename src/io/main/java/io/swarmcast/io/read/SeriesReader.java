package io.swarmcast.io.read;

import static io.swarmcast.io.location.Unreadable.refusing;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.io.location.ConnectionException;
import io.swarmcast.io.location.Listing;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.location.Part;
import io.swarmcast.io.location.PartNames;
import io.swarmcast.io.location.Snapshot;
import io.swarmcast.io.location.Source;
import io.swarmcast.io.location.SpooledBytes;
import io.swarmcast.io.location.Unreadable;
import io.swarmcast.io.read.assembly.PartsReader;
import io.swarmcast.io.read.assembly.TableReader;
import io.swarmcast.io.read.body.Contents;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.format.InputFile;
import io.swarmcast.io.read.format.InputFormat;
import io.swarmcast.io.read.format.InputFormats;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.table.TableSource;
import io.swarmcast.series.Series;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the series in files, folders, buckets and databases. The {@code input} and {@code limits}
 * settings steer it.
 */
@PublicApi
public final class SeriesReader {

  private final ReadOptions options;

  private final @Nullable SideFile future;
  private final @Nullable SideFile events;
  private final Set<String> newItems;

  public SeriesReader(Settings settings) {
    this(ReadOptions.from(settings), null, null, Set.of());
  }

  private SeriesReader(
      ReadOptions options,
      @Nullable SideFile future,
      @Nullable SideFile events,
      Set<String> newItems) {
    this.newItems = newItems;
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
    return new SeriesReader(options, futureFile, eventsFile, newItems);
  }

  /**
   * A reader that gives each of these ids a series without values, if only the file of the future
   * has rows for it.
   */
  public SeriesReader withNewItems(Set<String> ids) {
    return new SeriesReader(options, future, events, Set.copyOf(ids));
  }

  /**
   * Reads a file, or the files below a folder as one table.
   *
   * @throws RefusedException if it cannot be read, or has two readings that both make sense
   */
  public Reading read(Path file) {
    return readFrom(Location.of(file));
  }

  /**
   * Reads a file, a folder, a bucket's prefix, or a database's table or query.
   *
   * @throws ConnectionException if it cannot be reached, breaks off, or changes meanwhile
   */
  public Reading readFrom(Location location) {
    return readFrom(List.of(location));
  }

  /** Reads several files, folders or prefixes as one table, in their order. */
  public Reading readFrom(List<Location> locations) {
    if (isPipe(locations)) {
      String name = locations.get(0).toString();
      return refusing(
          name,
          () -> {
            try (InputStream pipe = Files.newInputStream(locations.get(0).path())) {
              return read(pipe, name);
            }
          });
    }
    return Source.open(
        locations,
        options.limits(),
        source ->
            source instanceof Source.Rows rows
                ? read(rows)
                : read((Source.Parts) source, new Notes()));
  }

  /** Reads the files of a listing as one table. */
  @Internal
  public Reading read(Listing listing) {
    return listing.open(source -> read((Source.Parts) source, new Notes()));
  }

  /**
   * The listing of a folder that nodes are to read in parts. Empty if these locations are to be
   * read in one place.
   */
  @Internal
  public Optional<Listing> listing(List<Location> locations, Settings settings) {
    boolean needsAllRows =
        options.aggregate() != null
            || future != null
            || events != null
            || settings.get(JobSettings.HIERARCHY).isPresent()
            || settings.get(JobSettings.WORKBOOK)
            || settings.get(JobSettings.PERIODS).isPresent();
    return needsAllRows || locations.size() != 1
        ? Optional.empty()
        : Listing.ofLarge(
            locations.get(0),
            settings.get(MachineSettings.ENGINE_SPLIT_MEGABYTES) * 1_000_000L,
            options.limits());
  }

  private static boolean isPipe(List<Location> locations) {
    return isOwnFile(locations) && !Files.isRegularFile(locations.get(0).path());
  }

  /** One file or pipe that the user has named, and no connection. */
  private static boolean isOwnFile(List<Location> locations) {
    Location only = locations.size() == 1 ? locations.get(0) : null;
    return only != null
        && only.isLocal()
        && only.root() == null
        && Files.exists(only.path())
        && !Files.isDirectory(only.path());
  }

  /** What some locations hold, to be read elsewhere by {@link #read(byte[], String)}. */
  @Internal
  public SideFile snapshot(List<Location> locations) {
    // The limits on such a file are those of whoever reads it.
    return isPipe(locations)
            || (isOwnFile(locations) && PartNames.keysOf(locations.get(0), "").isEmpty())
        ? SideFile.of(locations.get(0).path())
        : Source.open(
            locations,
            options.limits(),
            source -> new SideFile(source.name(), Snapshot.of(source, options.limits())));
  }

  private Reading read(Source.Rows query) throws IOException {
    if (options.aggregate() == null) {
      return read(query.rows(), query.name());
    }
    // Aggregating takes two passes, and a second query might give other rows.
    try (SpooledBytes rows = SpooledBytes.of(out -> Snapshot.write(query, options.limits(), out))) {
      return read(InputFile.of(query.name(), rows, options), new Notes());
    }
  }

  private Reading read(Source.Parts source, Notes notes) {
    return refusing(
        source.name(),
        () ->
            source.isOneFile()
                ? readAlone(source.parts().get(0), notes)
                : readJoined(source, notes));
  }

  /**
   * A file that is named alone may lie in a folder such as date=2024-05-01 by chance. So it takes
   * only the keys that an option asks for or, if it is one series without an id, those that name a
   * series.
   */
  private Reading readAlone(Part file, Notes notes) throws IOException {
    Part asked = file.withKeys(options::namesAKey);
    if (!asked.keys().isEmpty()) {
      return readJoined(new Source.Parts(file.name(), List.of(asked)), notes);
    }
    Reading plain;
    try (Part.Bytes bytes = file.open(options.limits())) {
      plain = read(InputFile.of(file.name(), bytes, options), notes);
    }
    Part identified = file.withKeys(key -> ColumnNames.roleOf(key) == ColumnNames.Role.ID);
    return identified.keys().isEmpty()
            || plain.series().size() > 1
            || plain.facts().containsKey("id column")
            || !plain.facts().containsKey("value column")
        ? plain
        : readJoined(new Source.Parts(file.name(), List.of(identified)), new Notes());
  }

  private Reading readJoined(Source.Parts source, Notes notes) throws IOException {
    PartsReader parts = new PartsReader(source, options, notes);
    List<Series> series = tables().read(source.name(), parts, notes);
    parts.checkIds(series);
    return reading(source.name(), series, notes);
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
        return refusing(
            name,
            () -> read(InputFile.of(name, () -> Files.newByteChannel(copy), options), new Notes()));
      } finally {
        Files.deleteIfExists(copy);
      }
    } catch (IOException e) {
      throw Unreadable.refusal(name, e);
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
    Reading reading = read(Snapshot.open(bytes, name, options.limits()), notes);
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

  private Reading read(InputFile file, Notes notes) throws IOException {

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
        options,
        future == null ? null : future.table(options),
        events == null ? null : events.table(options),
        newItems);
  }
}
