package io.swarmcast.io.location;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A folder or a prefix as a record, for another node. Of the environment it has only what a store
 * needs.
 */
public record PortableFolder(
    String address, String name, @Nullable String root, Map<String, String> variables) {
  public Location location() {
    Location location = Location.of(address).withEnvironment(variables).named(name);
    return root == null ? location : location.within(Path.of(root));
  }

  /** Without the variables, which hold keys. */
  @Override
  public String toString() {
    return name;
  }
}
