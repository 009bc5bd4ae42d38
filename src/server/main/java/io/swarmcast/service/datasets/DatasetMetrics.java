package io.swarmcast.service.datasets;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.swarmcast.service.store.IssueStore;
import io.swarmcast.service.store.StoreException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * What Prometheus learns of the datasets. Counters are of this service's own work, and gauges of
 * all that is stored.
 */
public final class DatasetMetrics {
  private final MeterRegistry registry;
  private final Datasets datasets;
  private final Counter observations;
  private final Counter forecasts;
  private final Counter alerts;
  private final Timer updates;
  private final Map<MultiGauge, ToDoubleFunction<Dataset>> gauges = new LinkedHashMap<>();

  public DatasetMetrics(MeterRegistry registry, Datasets datasets, IssueStore issues) {
    this.registry = registry;
    this.datasets = datasets;
    observations =
        Counter.builder("swarmcast.observations")
            .description("Rows that were new or different")
            .register(registry);
    forecasts =
        Counter.builder("swarmcast.forecasts.issued")
            .description("Forecasts of one series")
            .register(registry);
    alerts =
        Counter.builder("swarmcast.alerts")
            .description("Anomalies that were raised")
            .register(registry);
    updates =
        Timer.builder("swarmcast.updates")
            .description("Updates of a dataset's forecasts")
            .register(registry);
    refits(true);
    refits(false);
    gauge("series", "Its series", one -> one.row().series());
    gauge(
        "versions.behind",
        "Its versions that the current forecast has not seen",
        one -> one.row().version() - one.keeping().forecastVersion());
    gauge(
        "forecast.timestamp.seconds",
        "When its current forecast was issued",
        one -> one.keeping().published == null ? 0 : one.keeping().published.at() / 1e3);
    gauge(
        "error.ratio",
        "Its recent errors one step ahead, over the usual",
        one -> one.keeping().wear.ratio());
    gauge(
        "problem.series",
        "Its series that have a warning, or no forecast",
        one -> issues.problemCount(one.id()));
    gauge(
        "failing",
        "1 while its status shows an error",
        one -> DatasetStatus.errorOf(one).isPresent() ? 1 : 0);
  }

  private void gauge(String name, String description, ToDoubleFunction<Dataset> value) {
    gauges.put(
        MultiGauge.builder("swarmcast.dataset." + name).description(description).register(registry),
        value);
  }

  /** Before each scrape. While the database is away, the gauges stay as they were. */
  public void refresh() {
    try {
      List<Dataset> all = datasets.all();
      gauges.forEach(
          (gauge, value) ->
              gauge.register(
                  all.stream()
                      .map(
                          one ->
                              MultiGauge.Row.of(
                                  Tags.of("dataset", one.name()), value.applyAsDouble(one)))
                      .toList(),
                  true));
    } catch (StoreException away) {
      // The other metrics matter most just then.
    }
  }

  void observed(long rows) {
    observations.increment((double) rows);
  }

  void issued(int series, int anomalies) {
    forecasts.increment(series);
    alerts.increment(anomalies);
  }

  void updated(Duration time) {
    updates.record(time);
  }

  Counter refits(boolean succeeded) {
    return Counter.builder("swarmcast.refits")
        .description("Refits that have ended")
        .tag("state", succeeded ? "succeeded" : "failed")
        .register(registry);
  }
}
