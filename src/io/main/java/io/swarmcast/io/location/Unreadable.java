package io.swarmcast.io.location;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.RefusedException;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;

/** Words the refusal of a file that cannot be read. */
public final class Unreadable {
  private Unreadable() {}

  /** Some reading of a file. */
  public interface Read<T> {
    T run() throws IOException;
  }

  public static <T> T refusing(String name, Read<T> read) {
    try {
      return read.run();
    } catch (IOException e) {
      throw refusal(name, e);
    } catch (UncheckedIOException e) {
      throw refusal(name, requireNonNull(e.getCause()));
    }
  }

  public static RefusedException refusal(String name, IOException cause) {
    String reason =
        cause instanceof FileSystemException ofFile ? ofFile.getReason() : cause.getMessage();
    String problem = "it cannot be read (" + reason + "). Check the file and the disk.";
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
}
