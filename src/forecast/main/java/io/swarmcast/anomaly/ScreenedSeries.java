package io.swarmcast.anomaly;

import io.swarmcast.series.Series;
import java.util.List;

/** A series, the position after its model's training, and what was found from there on. */
public record ScreenedSeries(Series series, int first, List<Anomaly> anomalies) {}
