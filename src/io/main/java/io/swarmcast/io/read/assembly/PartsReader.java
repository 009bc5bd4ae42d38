package io.swarmcast.io.read.assembly;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.DaemonThreads;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.location.Part;
import io.swarmcast.io.location.Source;
import io.swarmcast.io.location.Unreadable;
import io.swarmcast.io.read.body.Contents;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.JoinedTable;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.format.Encodings;
import io.swarmcast.io.read.format.InputFile;
import io.swarmcast.io.read.format.InputFormats;
import io.swarmcast.io.read.layout.HeaderSearch;
import io.swarmcast.io.read.layout.TimeAcrossLayout;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.series.Series;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Reads several files as one table. Each has its own format and header, and a few are read at once.
 */
public final class PartsReader implements TableReader.Opener {
  private static final int MAX_THREADS = 4;

  /** A file that has been read. {@code body} is null if it has no rows. */
  private record Read(
      Part part, InputFile file, Notes notes, @Nullable Table table, @Nullable TableBody body) {}

  private final Source.Parts source;
  private final ReadOptions options;
  private final Notes notes;

  /** A file for each encoding, and for how surely it was found. */
  private final Map<Encodings.Decoded, InputFile> encodings = new LinkedHashMap<>();

  /** Aggregating takes a second pass, which must not note everything again. */
  private boolean noted;

  public PartsReader(Source.Parts source, ReadOptions options, Notes notes) {
    this.source = source;
    this.options = options;
    this.notes = notes;
  }

  @Override
  public Contents open(Grid.Filter filter) throws IOException {
    JoinedTable joined = new JoinedTable(source.name(), options, filter);
    int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
    ExecutorService readers = Executors.newFixedThreadPool(threads, DaemonThreads.named("reading"));
    try {
      Deque<Future<Read>> ahead = new ArrayDeque<>();
      for (Iterator<Part> rest = source.parts().iterator(); rest.hasNext() || !ahead.isEmpty(); ) {
        while (rest.hasNext() && ahead.size() <= threads) {
          Part part = rest.next();
          ahead.add(readers.submit(() -> Unreadable.refusing(part.name(), () -> read(part))));
        }
        add(ahead.remove().get(), joined);
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } finally {
      readers.shutdownNow();
    }
    if (joined.isEmpty()) {
      throw RefusedException.of(
          "%s: no file has any rows. Check that the data has been written.", source.name());
    }
    Table table = joined.table(notes);
    notes.fact("format", Text.count(source.parts().size(), "file") + " of " + table.format());
    noted = true;
    return table;
  }

  private void add(Read read, JoinedTable joined) {
    if (!noted) {
      notes.include(read.notes, read.part.name());
      read.file.encoding().ifPresent(encoding -> encodings.putIfAbsent(encoding, read.file));
    }
    if (read.table != null && read.body != null) {
      joined.add(read.table, read.body, read.part.keys());
    }
  }

  private Read read(Part part) throws IOException {
    try (Part.Bytes bytes = part.open(options.limits())) {
      try {
        return read(part, InputFile.of(part.name(), bytes, options));
      } finally {
        // A file that is being written looks damaged, and this is the better reason.
        bytes.checkUnchanged();
      }
    }
  }

  private Read read(Part part, InputFile file) throws IOException {
    Notes own = new Notes();
    if (part.name().endsWith(".parquet") && !file.startsWith("PAR")) {
      throw file.refuse("this Parquet file is damaged or cut short. Fetch or write it again.");
    }
    if (!(InputFormats.of(file).read(file, Grid.Filter.ALL, own) instanceof Table whole)) {
      throw file.refuse(
          "this format has no columns, so it cannot be joined to other files. Give it alone.");
    }
    if (hasNoData(whole)) {
      return new Read(part, file, own, null, null);
    }
    Table table = TableReader.reshaped(whole, options, own);
    TimeAcrossLayout across = TableReader.across(table, options);
    return new Read(
        part,
        file,
        own,
        table,
        across != null ? across.rows() : HeaderSearch.body(table, options, own));
  }

  /** Spark writes an empty partition as an empty file, or as a header alone. */
  private static boolean hasNoData(Table table) {
    Grid grid = table.grid();
    return grid.rows() == 0
        || (grid.rows() == 1
            && table.names().isEmpty()
            && grid.row(0).stream()
                .map(CellKind::of)
                .noneMatch(kind -> kind == CellKind.NUMBER || kind == CellKind.DATE));
  }

  /** Notes or refuses a guessed encoding that reaches an id. */
  public void checkIds(List<Series> series) {
    encodings.forEach((encoding, file) -> encoding.checkIds(series, file, notes));
  }
}
