package io.swarmcast.job;

/** A series that has no result, and why. */
public record SeriesFailure(String id, String reason) {}
