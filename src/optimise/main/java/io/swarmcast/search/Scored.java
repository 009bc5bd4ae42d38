package io.swarmcast.search;

/** A position and its fitness, which is an error: lower is better. */
public record Scored(double[] position, double fitness) {}
