package io.swarmcast.core;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that are written once and read many times. The first few stay in the heap, and so do any
 * for which the temporary folder has no room.
 */
public final class ScratchFile extends OutputStream {
  private static final int BLOCK = 1 << 16;
  private static final int BLOCKS_IN_THE_HEAP = 16;

  /** Null for one that is on the disk. */
  private final List<byte @Nullable []> blocks = new ArrayList<>();

  private @Nullable Path path;

  /** Not a channel, which an interrupt would close. */
  private @Nullable RandomAccessFile disk;

  private long size;
  private boolean discarded;

  ScratchFile() {}

  public synchronized long size() {
    return size;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    for (int done = 0; done < length && !discarded; ) {
      int within = (int) (size % BLOCK);
      if (within == 0) {
        spillLastBlock();
        blocks.add(new byte[BLOCK]);
      }
      int count = Math.min(length - done, BLOCK - within);
      System.arraycopy(
          bytes, offset + done, requireNonNull(blocks.get(blocks.size() - 1)), within, count);
      done += count;
      size += count;
    }
  }

  private void spillLastBlock() {
    int last = blocks.size() - 1;
    if (last < BLOCKS_IN_THE_HEAP) {
      return;
    }
    try {
      if (disk == null) {
        path = Files.createTempFile("swarmcast-", ".scratch");
        disk = new RandomAccessFile(path.toFile(), "rw");
        // Where an open file can lose its name, not even a kill leaves it behind.
        if (!path.toFile().delete()) {
          path.toFile().deleteOnExit();
        }
      }
      disk.seek((long) last * BLOCK);
      disk.write(requireNonNull(blocks.get(last)));
      blocks.set(last, null);
    } catch (IOException noRoom) {
      // The block stays in the heap.
    }
  }

  public synchronized byte[] read(long start, int length) {
    if (discarded) {
      throw new CancellationException("the job has ended");
    }
    byte[] bytes = new byte[length];
    for (int done = 0; done < length; ) {
      long at = start + done;
      int count = (int) Math.min(length - done, BLOCK - at % BLOCK);
      byte[] block = blocks.get((int) (at / BLOCK));
      if (block != null) {
        System.arraycopy(block, (int) (at % BLOCK), bytes, done, count);
      } else {
        try {
          requireNonNull(disk).seek(at);
          disk.readFully(bytes, done, count);
        } catch (IOException e) {
          throw new UncheckedIOException("a temporary file cannot be read", e);
        }
      }
      done += count;
    }
    return bytes;
  }

  /** From the start. */
  public InputStream open() {
    IntFunction<InputStream> block =
        index -> {
          long at = (long) index * BLOCK;
          return new ByteArrayInputStream(read(at, (int) Math.min(BLOCK, size() - at)));
        };
    int count = (int) ((size() + BLOCK - 1) / BLOCK);
    return new SequenceInputStream(Collections.enumeration(LazyList.of(count, block)));
  }

  /** Gives its room back, before its job has ended. */
  public synchronized void discard() {
    discarded = true;
    blocks.clear();
    try {
      if (disk != null) {
        disk.close();
        Files.deleteIfExists(requireNonNull(path));
      }
    } catch (IOException e) {
      // It is deleted at the process's end.
    }
  }
}
