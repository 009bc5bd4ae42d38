package io.swarmcast.review;

/**
 * One reason to look at a forecast.
 *
 * @param stake the units that it puts in question over the horizon, less the older its cause is
 * @param fromTheFit true if the fit has reported it already, as a treatment or a fallback
 */
public record Doubt(String reason, double stake, boolean fromTheFit) {}
