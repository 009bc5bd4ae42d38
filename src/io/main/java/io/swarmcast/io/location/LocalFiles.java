package io.swarmcast.io.location;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Abandoned;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.WholeFile;
import io.swarmcast.io.read.options.Limits;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A file or a folder on this machine. */
record LocalFiles(Location location) implements Store.Folder {
  @Override
  public List<Part> parts(Limits limits) throws IOException {
    Path start = confined(location.path(), "");
    BasicFileAttributes found = Files.readAttributes(start, BasicFileAttributes.class);
    if (!found.isDirectory()) {
      return List.of(part(start, "", found));
    }
    List<Part> parts = new ArrayList<>();
    collect(start, "", new HashSet<>(), parts, limits);
    return parts;
  }

  /** {@code visited} ends a loop of links, and keeps a folder from being read twice. */
  private void collect(
      Path folder, String prefix, Set<Path> visited, List<Part> parts, Limits limits)
      throws IOException {
    if (!visited.add(folder.toRealPath())) {
      return;
    }
    for (String name : visibleNames(folder, limits.files() + 1L)) {
      Abandoned.check();
      String below = prefix + name;
      Path entry = confined(folder.resolve(name), below);
      BasicFileAttributes found;
      try {
        found = Files.readAttributes(entry, BasicFileAttributes.class);
      } catch (NoSuchFileException e) {
        if (Files.isSymbolicLink(entry)) {
          throw new RefusedException(
              location.nameOf(below) + ": this link leads nowhere. Mend or remove it.", e);
        }
        throw ConnectionException.changed(location.toString());
      }
      if (found.isDirectory()) {
        collect(entry, below + "/", visited, parts, limits);
      } else {
        parts.add(part(entry, below, found));
      }
      if (parts.size() > limits.files() || visited.size() > (long) limits.files() * 2) {
        throw limits.tooManyFiles(location.toString());
      }
    }
  }

  private static List<String> visibleNames(Path folder, long most) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .map(entry -> entry.getFileName().toString())
          .filter(name -> !PartNames.isHidden(name))
          .limit(most)
          .sorted()
          .toList();
    }
  }

  private Part part(Path file, String below, BasicFileAttributes listed) {
    String name = location.nameOf(below);
    if (!listed.isRegularFile()) {
      throw RefusedException.of(
          "%s: this is a pipe or a device, which can only be read alone. Save it as a file.", name);
    }
    Part.Bytes bytes =
        new Part.Bytes() {
          @Override
          public SeekableByteChannel channel() throws IOException {
            try {
              return Files.newByteChannel(confined(file, below));
            } catch (NoSuchFileException e) {
              throw ConnectionException.changed(name);
            }
          }

          @Override
          public void checkUnchanged() throws IOException {
            if (!Files.exists(file)
                || !versionOf(Files.readAttributes(file, BasicFileAttributes.class))
                    .equals(versionOf(listed))) {
              throw ConnectionException.changed(name);
            }
          }
        };
    return Part.at(location, below, listed.size(), portableVersionOf(listed), () -> bytes);
  }

  /** Without the file's key, which another machine sees otherwise. */
  private static String portableVersionOf(BasicFileAttributes file) {
    return file.size() + "@" + file.lastModifiedTime().toMillis();
  }

  @Override
  public Part part(Part.Listed listed) {
    return Part.at(
        location,
        listed,
        () -> {
          Path file = below(listed.below());
          BasicFileAttributes found =
              Files.exists(file) ? Files.readAttributes(file, BasicFileAttributes.class) : null;
          if (found == null || !portableVersionOf(found).equals(listed.version())) {
            throw ConnectionException.changed(location.nameOf(listed.below()));
          }
          return part(file, listed.below(), found).opener().open();
        });
  }

  private Path below(String name) throws IOException {
    return confined(location.path().resolve(name), name);
  }

  private static List<?> versionOf(BasicFileAttributes file) {
    return Arrays.asList(file.size(), file.lastModifiedTime(), file.fileKey());
  }

  /**
   * Refuses a path that a link leads out of the location's root, if it has one. The path need not
   * exist.
   */
  private Path confined(Path path, String below) throws IOException {
    String root = location.root();
    if (root == null) {
      return path;
    }
    Path existing = nearestExisting(path);
    if (!Files.exists(existing) || !existing.toRealPath().startsWith(Path.of(root).toRealPath())) {
      throw RefusedException.of(
          "%s: a link leads out of the connection's folder. Keep the files inside it.",
          location.nameOf(below));
    }
    return path;
  }

  private static Path nearestExisting(Path path) {
    Path existing = path.toAbsolutePath();
    while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = requireNonNull(existing.getParent());
    }
    return existing;
  }

  @Override
  public void checkWritable() throws IOException {
    if (!location.isFolder()) {
      WholeFile.checkWritable(location.path(), "the destination");
      return;
    }
    Path existing = nearestExisting(confined(location.path(), ""));
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw RefusedException.of(
          "%s: %s is not a folder that can be written to. Choose another.",
          location, location.isNamed() ? "this" : existing);
    }
  }

  @Override
  public List<String> names(String folder) throws IOException {
    try (Stream<Path> entries = Files.list(below(folder))) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    } catch (NoSuchFileException | NotDirectoryException none) {
      return List.of();
    }
  }

  @Override
  public boolean exists(String name) throws IOException {
    return Files.exists(below(name));
  }

  /**
   * Neither this nor a deletion follows a link at its end, and the folder was confined when it was
   * listed.
   */
  @Override
  public void move(String from, String to) throws IOException {
    Files.move(
        location.path().resolve(from), location.path().resolve(to), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete(String name) throws IOException {
    try {
      Files.deleteIfExists(location.path().resolve(name));
    } catch (DirectoryNotEmptyException late) {
      // Whoever has just written there removes it.
    }
  }

  @Override
  public void put(String name, WholeFile.Bytes content) throws IOException {
    if (!name.isEmpty()) {
      Files.createDirectories(
          confined(requireNonNull(location.path().resolve(name).toAbsolutePath().getParent()), ""));
      WholeFile.removeAbandoned(location.path());
    }
    WholeFile.writeBytes(below(name), content);
  }

  @Override
  public void close() {}
}
