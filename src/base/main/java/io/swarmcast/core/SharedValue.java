package io.swarmcast.core;

/**
 * A large value that many tasks or results share. It is sent or stored once, and then referred to.
 */
public interface SharedValue {}
