package io.swarmcast.io.location;

/**
 * A kind of place that tables live in. To add one, implement this and name the class in {@code
 * META-INF/services}.
 */
public interface Connector {
  boolean handles(Location location);

  Store open(Location location);
}
