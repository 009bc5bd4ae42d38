package io.swarmcast.anomaly;

import io.swarmcast.core.PublicApi;

/**
 * A value outside the bounds of its forecast one step ahead.
 *
 * @param time in ISO form, or an integer index
 * @param score how far it lies from {@code expected}, in units of the distance to the bound that it
 *     passed. It is negative for a value that is too low, and at most 1,000 in size
 */
@PublicApi
public record Anomaly(
    String id,
    String time,
    double value,
    double expected,
    double lower,
    double upper,
    double score) {}
