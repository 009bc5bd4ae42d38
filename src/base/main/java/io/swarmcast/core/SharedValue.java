package io.swarmcast.core;

/**
 * A large value that many tasks or results share. It is sent or stored once, and then referred to.
 */
public interface SharedValue {
  /** False for one that belongs to a single series, and so is not worth holding on to. */
  default boolean spansSeries() {
    return true;
  }
}
