package io.swarmcast.search;

/** A position and its fitness, which is an error: lower is better. */
public record Scored(boolean[] position, double fitness) {}
