package io.swarmcast.pipeline;

/**
 * The mean absolute errors of a method and of seasonal naive on one series' hold-out, and the mean
 * size of the values there.
 */
public record HoldoutScore(double error, double naiveError, double size) {}
