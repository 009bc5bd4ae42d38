package io.swarmcast.io.location;

import static java.util.Objects.requireNonNullElse;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.core.WholeFile;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.io.write.TableFormat;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes a table to a file, a folder, a bucket or a database, whole or not at all. */
public final class Destination {
  /**
   * A result that one process writes is one part of many row groups, always under this name.
   * Neither a bucket nor a folder can replace two files at once, so only this lets a reader see a
   * whole result at every moment. {@link StagedParts} writes many.
   */
  public static final String PART = "part-00000.swarmcast.parquet";

  private static final Pattern OWN_PART =
      Pattern.compile("part-\\d{5,}(-\\p{XDigit}+)?\\.swarmcast\\.parquet");

  static final String SUCCESS = "_SUCCESS";

  private Destination() {}

  /** Refuses a destination that is sure to fail, before any work is done. */
  public static void check(Location location) throws IOException {
    try (Store store = Store.open(location)) {
      check(store, location);
    }
  }

  static void check(Store store, Location location) throws IOException {
    store.checkWritable();
    if (store instanceof Store.Folder folder && location.isFolder()) {
      for (String name : folder.names("")) {
        if (!PartNames.isHidden(name) && !isOwnPart(name)) {
          throw RefusedException.of(
              "%s: this folder holds %s, which readers would take for a part of the result. Give a folder of its own.",
              location, Text.quote(name));
        }
      }
    }
  }

  static boolean isOwnPart(String name) {
    return OWN_PART.matcher(name).matches();
  }

  /** An earlier result of many parts must go before the new one shows. */
  private static void removeOtherParts(Store.Folder folder) throws IOException {
    List<String> others =
        folder.names("").stream().filter(name -> isOwnPart(name) && !name.equals(PART)).toList();
    if (!others.isEmpty()) {
      folder.delete(SUCCESS);
      StagedParts.forEach(others, folder::delete);
    }
  }

  /** Refuses a result that would replace a source, or be read with it the next time. */
  public static void checkApart(Location destination, List<Location> sources) throws IOException {
    for (Location source : sources) {
      if (!destination.isDatabase() && !source.isDatabase()) {
        String folder = comparable(source);
        String result = comparable(destination);
        if (result.startsWith(folder)
            && Stream.of(result.substring(folder.length()).split("/", -1))
                .noneMatch(PartNames::isHidden)) {
          throw RefusedException.of(
              "%s: this is %sthe input %s, so the result would be read as data. Give another place.",
              destination, result.equals(folder) ? "" : "inside ", source);
        }
      }
    }
  }

  private static String comparable(Location location) throws IOException {
    return (location.isLocal()
                ? location.path().toFile().getCanonicalPath().replace(File.separatorChar, '/')
                : location.address())
            .replaceFirst("/+$", "")
        + "/";
  }

  /** For a database, the table must have the columns {@code unique_id} and {@code cutoff}. */
  public static void write(Location location, OutputTable table) throws IOException {
    if (location.isDatabase()) {
      try (Store.Database database = (Store.Database) Store.open(location)) {
        database.replace(table);
      }
    } else {
      TableFormat format = formatOf(location);
      write(location, out -> format.write(table, out));
    }
  }

  public static TableFormat formatOf(Location location) {
    return TableFormat.of(location.isFolder() ? PART : location.address());
  }

  /** For a file or a folder, a table that is in the format of {@link #formatOf} already. */
  public static void write(Location location, WholeFile.Bytes table) throws IOException {
    try (Store.Folder folder = (Store.Folder) Store.open(location)) {
      check(folder, location);
      folder.put(
          location.isFolder() ? PART : "",
          out -> {
            OutputStream buffered = new BufferedOutputStream(out);
            table.writeTo(buffered);
            buffered.flush();
            if (location.isFolder()) {
              removeOtherParts(folder);
            }
          });
      if (location.isFolder()) {
        folder.put(SUCCESS, out -> {});
      }
    } catch (IOException e) {
      String reason =
          e instanceof FileSystemException ofFile
              ? requireNonNullElse(ofFile.getReason(), "no permission")
              : e.getMessage();
      throw new IOException(location + " could not be written (" + reason + ")", e);
    }
  }

  /** Puts some files into a folder or under a prefix, each whole. */
  public static void writeEach(Location folder, Map<String, WholeFile.Bytes> files)
      throws IOException {
    if (folder.isLocal()) {
      Files.createDirectories(folder.path());
      for (Map.Entry<String, WholeFile.Bytes> file : files.entrySet()) {
        Path path = folder.path().resolve(file.getKey());
        try {
          WholeFile.writeBytes(path, file.getValue());
        } catch (IOException e) {
          throw new IOException(path + " could not be written (" + e.getMessage() + ")", e);
        }
      }
      return;
    }
    try (Store.Folder store = (Store.Folder) Store.open(folder)) {
      for (Map.Entry<String, WholeFile.Bytes> file : files.entrySet()) {
        store.put(file.getKey(), file.getValue());
      }
    }
  }
}
