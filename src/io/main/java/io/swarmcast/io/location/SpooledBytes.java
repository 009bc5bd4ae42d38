package io.swarmcast.io.location;

import io.swarmcast.core.Scratch;
import io.swarmcast.core.ScratchFile;
import io.swarmcast.core.WholeFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** The bytes of a download or a query, in a temporary file. */
public final class SpooledBytes implements Part.Bytes {
  private final Scratch scratch = new Scratch();
  private final ScratchFile file = scratch.newFile();

  private SpooledBytes() {}

  public static SpooledBytes of(WholeFile.Bytes content) throws IOException {
    SpooledBytes bytes = new SpooledBytes();
    try {
      content.writeTo(bytes.file);
      return bytes;
    } catch (IOException | RuntimeException e) {
      bytes.close();
      throw e;
    }
  }

  @Override
  public SeekableByteChannel channel() {
    return new SeekableByteChannel() {
      private long position;

      @Override
      public int read(ByteBuffer into) {
        if (position >= size()) {
          return -1;
        }
        int count = (int) Math.min(into.remaining(), size() - position);
        into.put(file.read(position, count));
        position += count;
        return count;
      }

      @Override
      public long position() {
        return position;
      }

      @Override
      public SeekableByteChannel position(long at) {
        position = at;
        return this;
      }

      @Override
      public long size() {
        return file.size();
      }

      @Override
      public int write(ByteBuffer from) {
        throw new NonWritableChannelException();
      }

      @Override
      public SeekableByteChannel truncate(long size) {
        throw new NonWritableChannelException();
      }

      @Override
      public boolean isOpen() {
        return true;
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public void close() {
    scratch.close();
  }
}
