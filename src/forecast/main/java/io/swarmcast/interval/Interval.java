package io.swarmcast.interval;

/** The bounds of a prediction interval at each step. */
public record Interval(double[] lower, double[] upper) {}
