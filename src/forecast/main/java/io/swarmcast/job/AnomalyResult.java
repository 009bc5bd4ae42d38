package io.swarmcast.job;

import io.swarmcast.anomaly.Anomaly;
import io.swarmcast.anomaly.ScreenedSeries;
import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.task.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The answer to an {@link AnomalyRequest}. */
@PublicApi
public final class AnomalyResult {

  private final double level;
  private final List<ScreenedSeries> screened = new ArrayList<>();
  private final List<SeriesFailure> failures = new ArrayList<>();
  private long checked;

  AnomalyResult(
      double level, List<ScreenSeries> units, List<Outcome<ScreenSeries.Found>> outcomes) {
    this.level = level;
    for (int at = 0; at < units.size(); at++) {
      if (outcomes.get(at) instanceof Outcome.Completed<ScreenSeries.Found> done) {
        screened.add(
            new ScreenedSeries(
                units.get(at).unit().split().series(),
                done.value().first(),
                done.value().anomalies()));
        checked += done.value().checked();
      } else if (outcomes.get(at) instanceof Outcome.Failed<ScreenSeries.Found> failed) {
        failures.add(new SeriesFailure(units.get(at).unit().subject(), failed.reason()));
      }
    }
  }

  /** Of the bounds, in percent. */
  public double level() {
    return level;
  }

  /** How many values were checked. */
  public long checked() {
    return checked;
  }

  /** By series in the request's order, and then by time. */
  public List<Anomaly> anomalies() {
    return screened.stream().flatMap(one -> one.anomalies().stream()).toList();
  }

  public List<SeriesFailure> failures() {
    return Collections.unmodifiableList(failures);
  }

  @Internal
  public List<ScreenedSeries> screened() {
    return Collections.unmodifiableList(screened);
  }
}
