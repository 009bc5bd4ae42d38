package io.swarmcast.job;

import io.swarmcast.core.PublicApi;

/** A series that has no result, and why. */
@PublicApi
public record SeriesFailure(String id, String reason) {}
