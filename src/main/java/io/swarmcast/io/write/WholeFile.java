package io.swarmcast.io.write;

import io.swarmcast.core.RefusedException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;

/** Writes a file whole or not at all, by renaming a finished temporary file beside it. */
public final class WholeFile {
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
    if (isDevice(file)) {
      try (OutputStream out = Files.newOutputStream(file)) {
        content.writeUtf8(out);
      }
      return;
    }
    // Through a link to its target, so that the link stays a link.
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    Path temporary = begin(target);
    try {
      try (FileOutputStream out = new FileOutputStream(temporary.toFile(), true)) {
        content.writeUtf8(out);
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

  /** A pipe or /dev/null must be written to, not replaced. */
  private static boolean isDevice(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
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
