package io.swarmcast.service.models;

import io.swarmcast.core.Gzip;
import io.swarmcast.core.Memo;
import io.swarmcast.core.Scratch;
import io.swarmcast.core.ScratchFile;
import io.swarmcast.job.SavedModel;
import io.swarmcast.service.store.ModelStore;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The models that were used last, parsed. A model never changes under its id, so none can be stale.
 */
public final class ModelCache {
  /**
   * A parsed model takes a few times its file. Of a large one only the head and an index are in the
   * heap.
   */
  private static final int HEAP_PER_BYTE = 3;

  private static final long MAX_BYTES_COUNTED = 16 << 20;
  private static final int SHARE_OF_THE_HEAP = 8;

  private static final class Entry {
    final Memo<Optional<SavedModel>> model = new Memo<>();
    volatile long bytes;
  }

  private final ModelStore store;
  private final Map<String, Entry> recent = new LinkedHashMap<>(16, 0.75f, true);

  public ModelCache(ModelStore store) {
    this.store = store;
  }

  /** Empty if it has been deleted or replaced. */
  public Optional<SavedModel> get(String id) {
    Entry entry;
    synchronized (recent) {
      entry = recent.computeIfAbsent(id, unseen -> new Entry());
    }
    return entry.model.get(() -> load(id, entry));
  }

  /** For one that will not be asked for again. */
  public void forget(String id) {
    synchronized (recent) {
      recent.remove(id);
    }
  }

  private Optional<SavedModel> load(String id, Entry entry) {
    try (Scratch scratch = new Scratch()) {
      ScratchFile file = scratch.newFile();
      if (!copyTo(id, file)) {
        forget(id);
        return Optional.empty();
      }
      entry.bytes = HEAP_PER_BYTE * Math.min(file.size(), MAX_BYTES_COUNTED);
      makeRoom(entry);
      return Optional.of(SavedModel.read(file::open, file.size(), "the model"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes its file. False if it is gone. */
  public boolean copyTo(String id, OutputStream out) throws IOException {
    try (Scratch scratch = new Scratch()) {
      ScratchFile gzipped = scratch.newFile();
      if (!store.copyTo(id, gzipped)) {
        return false;
      }
      try (InputStream in = Gzip.unpacking(gzipped.open())) {
        in.transferTo(out);
      }
      return true;
    }
  }

  private void makeRoom(Entry kept) {
    synchronized (recent) {
      long excess =
          recent.values().stream().mapToLong(one -> one.bytes).sum()
              - Runtime.getRuntime().maxMemory() / SHARE_OF_THE_HEAP;
      for (Iterator<Entry> oldest = recent.values().iterator(); excess > 0 && oldest.hasNext(); ) {
        Entry entry = oldest.next();
        if (!entry.equals(kept)) {
          excess -= entry.bytes;
          oldest.remove();
        }
      }
    }
  }
}
