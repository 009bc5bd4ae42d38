package io.swarmcast.io.read.format;

import io.swarmcast.core.DaemonThreads;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Splits rows on a thread of its own while the caller takes them, in the same order. */
final class ReadAhead {
  private static final int BATCH = 2_000;

  /** Gives every row to a sink. */
  interface Rows {
    void into(Delimiter.RowSink sink) throws IOException;
  }

  /** The last one has {@code ended}, and perhaps the reason. */
  private static final class Batch {
    final long[] lines = new long[BATCH];
    final List<List<String>> rows = new ArrayList<>(BATCH);
    int cells;
    boolean ended;
    @Nullable Throwable failure;
  }

  private final BlockingQueue<Batch> full = new ArrayBlockingQueue<>(4);
  private Batch filling = new Batch();

  private ReadAhead() {}

  static void run(Rows rows, Delimiter.RowSink sink) throws IOException {
    ReadAhead pipe = new ReadAhead();
    Thread splitter = DaemonThreads.named("reading").newThread(() -> pipe.fill(rows));
    splitter.start();
    try {
      for (boolean ended = false; !ended; ) {
        Batch batch = pipe.full.take();
        for (int row = 0; row < batch.rows.size(); row++) {
          sink.accept(batch.lines[row], batch.rows.get(row));
        }
        if (batch.failure instanceof IOException e) {
          throw e;
        }
        if (batch.failure instanceof Error e) {
          throw e;
        }
        if (batch.failure instanceof RuntimeException e) {
          throw e;
        }
        ended = batch.ended;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } finally {
      splitter.interrupt();
    }
  }

  private void fill(Rows rows) {
    try {
      rows.into(
          (line, cells) -> {
            filling.lines[filling.rows.size()] = line;
            filling.rows.add(cells);
            filling.cells += cells.size();
            if (filling.rows.size() == BATCH || filling.cells > 8 * BATCH) {
              Batch next = new Batch();
              hand();
              filling = next;
            }
          });
    } catch (IOException | RuntimeException | Error e) {
      filling.failure = e;
    }
    filling.ended = true;
    try {
      hand();
    } catch (CancellationException nobodyWaits) {
      // The caller has refused a row.
    }
  }

  private void hand() {
    try {
      full.put(filling);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }
}
