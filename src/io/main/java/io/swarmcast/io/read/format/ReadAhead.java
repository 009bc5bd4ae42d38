package io.swarmcast.io.read.format;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.DaemonThreads;
import io.swarmcast.io.read.format.Delimiter.Row;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Spliterator;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Splits the next rows on a thread of its own while the caller takes the last, in their order. */
final class ReadAhead {
  /** In cells: enough to make the hand-over cheap, and little for the heap. */
  private static final int BATCH = 16_000;

  private ReadAhead() {}

  static void run(Spliterator<Row> rows, Consumer<Row> sink) throws IOException {
    ExecutorService splitter = Executors.newSingleThreadExecutor(DaemonThreads.named("reading"));
    try {
      // The first is split here, so that a small file starts no thread.
      Batch batch = take(rows);
      while (true) {
        Future<Batch> next = batch.isLast ? null : splitter.submit(() -> take(rows));
        batch.rows.forEach(sink);
        if (batch.failure != null) {
          throw batch.failure;
        }
        if (next == null) {
          return;
        }
        batch = next.get();
      }
    } catch (ExecutionException e) {
      throw (Error) requireNonNull(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } finally {
      splitter.shutdownNow();
    }
  }

  /** A failure waits behind the rows before it, so that the first fault in the file is named. */
  private record Batch(List<Row> rows, boolean isLast, @Nullable RuntimeException failure) {}

  private static Batch take(Spliterator<Row> rows) {
    List<Row> taken = new ArrayList<>();
    try {
      int cells = 0;
      while (cells < BATCH && rows.tryAdvance(taken::add)) {
        cells += 1 + taken.get(taken.size() - 1).cells().size();
      }
      return new Batch(taken, cells < BATCH, null);
    } catch (RuntimeException e) {
      return new Batch(taken, true, e);
    }
  }
}
