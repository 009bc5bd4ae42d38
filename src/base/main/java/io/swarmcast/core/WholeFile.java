package io.swarmcast.core;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a file whole or not at all, by renaming a finished temporary file beside it. */
public final class WholeFile {
  private static final Pattern OPEN_FILE =
      Pattern.compile(
          "(?:/dev|/proc/" + ProcessHandle.current().pid() + "(?:/task/\\d+)?)/fd/(\\d+)");
  private static final int MAX_LINKS = 40;
  private static final Set<Path> UNFINISHED = new HashSet<>();
  private static boolean exiting;

  static {
    Runtime.getRuntime()
        .addShutdownHook(new Thread(WholeFile::removeUnfinished, "swarmcast-unfinished-files"));
  }

  private WholeFile() {}

  /** Refuses a path that cannot be written, so that no work is done in vain. */
  public static void checkWritable(Path file, String flag) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new RefusedException(
          flag + " " + file + ": this is a folder. Give the name of a file.");
    }
    if (!Files.isDirectory(folder)) {
      throw new RefusedException(
          flag + " " + file + ": the folder " + folder + " does not exist. Create it first.");
    }
    if (!Files.isWritable(isDevice(file) ? file : folder)) {
      throw new RefusedException(
          flag + " " + file + ": the folder " + folder + " cannot be written to. Choose another.");
    }
  }

  public static void write(Path file, Content content) throws IOException {
    writeBytes(file, content::writeUtf8);
  }

  /** Writes to a stream, which it leaves open. */
  public interface Bytes {
    void writeTo(OutputStream out) throws IOException;
  }

  public static void writeBytes(Path file, Bytes content) throws IOException {
    String descriptor = descriptorOf(file);
    if ("1".equals(descriptor) || "2".equals(descriptor)) {
      // Through the descriptor itself, so that the shell's position in the file moves on. It stays
      // open.
      content.writeTo(
          new FileOutputStream("1".equals(descriptor) ? FileDescriptor.out : FileDescriptor.err));
      return;
    }
    if (isDevice(file)) {
      try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
        content.writeTo(out);
      }
      return;
    }
    replace(
        file,
        temporary -> {
          try (OutputStream out = Files.newOutputStream(temporary)) {
            content.writeTo(out);
          }
        });
  }

  /** Fills an empty file. */
  public interface Filling {
    void into(Path file) throws IOException;
  }

  public static void replace(Path file, Filling filling) throws IOException {
    // Through a link to its target, so that the link stays a link.
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    Path temporary = begin(target);
    try {
      filling.into(temporary);
      try (FileOutputStream out = new FileOutputStream(temporary.toFile(), true)) {
        out.getFD().sync();
      }
      if (Files.exists(target)
          && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      end(temporary);
    }
  }

  /**
   * Removes the temporary files in a folder that a killed process left there more than a day ago.
   */
  public static void removeAbandoned(Path folder) throws IOException {
    long dayAgo = System.currentTimeMillis() - Duration.ofDays(1).toMillis();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, ".swarmcast-*.tmp")) {
      for (Path file : files) {
        if (file.toFile().lastModified() < dayAgo) {
          file.toFile().delete();
        }
      }
    }
  }

  /** A pipe, /dev/null or a file that the shell has opened must be written to, not replaced. */
  public static boolean isDevice(Path file) {
    return Files.exists(file)
        && !Files.isDirectory(file)
        && (!Files.isRegularFile(file) || descriptorOf(file) != null);
  }

  /** The number of the open file that a path such as /dev/stdout stands for, through any links. */
  private static @Nullable String descriptorOf(Path file) {
    try {
      Path path = file.toAbsolutePath();
      for (int links = 0; links < MAX_LINKS && path.getParent() != null; links++) {
        path = path.getParent().toRealPath().resolve(path.getFileName());
        Matcher open = OPEN_FILE.matcher(path.toString());
        if (open.matches()) {
          return open.group(1);
        }
        if (!Files.isSymbolicLink(path)) {
          break;
        }
        path = path.resolveSibling(Files.readSymbolicLink(path));
      }
      return null;
    } catch (IOException e) {
      return null;
    }
  }

  private static synchronized Path begin(Path target) throws IOException {
    if (exiting) {
      throw new IOException("the program is stopping");
    }
    Path temporary =
        Files.createFile(target.resolveSibling(".swarmcast-" + UUID.randomUUID() + ".tmp"));
    UNFINISHED.add(temporary);
    return temporary;
  }

  private static synchronized void end(Path temporary) throws IOException {
    UNFINISHED.remove(temporary);
    Files.deleteIfExists(temporary);
  }

  private static synchronized void removeUnfinished() {
    exiting = true;
    UNFINISHED.forEach(file -> file.toFile().delete());
  }
}
