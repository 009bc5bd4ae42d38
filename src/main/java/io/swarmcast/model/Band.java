package io.swarmcast.model;

/** The bounds of a prediction interval at each step. */
public record Band(double[] lower, double[] upper) {}
