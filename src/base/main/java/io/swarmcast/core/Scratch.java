package io.swarmcast.core;

import java.util.ArrayList;
import java.util.List;

/** The temporary files of one job, which all go when it is closed. */
public final class Scratch implements AutoCloseable {
  private final List<ScratchFile> files = new ArrayList<>();
  private boolean closed;

  public synchronized ScratchFile newFile() {
    ScratchFile file = new ScratchFile();
    files.add(file);
    if (closed) {
      file.discard();
    }
    return file;
  }

  @Override
  public synchronized void close() {
    closed = true;
    files.forEach(ScratchFile::discard);
  }
}
