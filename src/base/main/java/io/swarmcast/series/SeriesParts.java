package io.swarmcast.series;

/** A series as a record, which can be sent to another node. */
public record SeriesParts(
    String id, Timeline timeline, double[] values, Covariates covariates, boolean percent) {
  public Series series() {
    return new Series(id, timeline, values, covariates, percent);
  }
}
