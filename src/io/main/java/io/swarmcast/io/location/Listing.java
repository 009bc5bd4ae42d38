package io.swarmcast.io.location;

import static java.util.Objects.requireNonNull;

import io.swarmcast.io.read.options.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;

/**
 * The files of a folder or a prefix at one time. A job stores this in place of their bytes, and any
 * node can read some of them.
 */
public record Listing(PortableFolder folder, List<Part.Listed> files) {
  /** Empty for anything but a folder with more than so many bytes in several files. */
  public static Optional<Listing> ofLarge(Location location, long bytes, Limits limits) {
    if (location.isDatabase() || (location.isLocal() && !Files.isDirectory(location.path()))) {
      return Optional.empty();
    }
    List<Part> parts =
        Source.open(List.of(location), limits, source -> ((Source.Parts) source).parts());
    Listing all =
        new Listing(
            location.portable(),
            parts.stream().map(part -> requireNonNull(part.listed())).toList());
    return Optional.of(all).filter(found -> parts.size() > 1 && found.bytes() > bytes);
  }

  public long bytes() {
    return files.stream().mapToLong(Part.Listed::size).sum();
  }

  public Listing only(List<Part.Listed> some) {
    return new Listing(folder, List.copyOf(some));
  }

  public <T> T open(Source.Use<T> use) {
    return Unreadable.refusing(folder.name(), () -> Outages.waitedOut(() -> openOnce(use)));
  }

  private <T> T openOnce(Source.Use<T> use) throws IOException {
    try (Store.Folder store = (Store.Folder) Store.open(folder.location())) {
      return use.with(new Source.Parts(folder.name(), files.stream().map(store::part).toList()));
    }
  }
}
