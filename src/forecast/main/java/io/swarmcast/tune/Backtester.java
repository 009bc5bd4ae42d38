package io.swarmcast.tune;

import io.swarmcast.backtest.Backtest;
import io.swarmcast.core.Settings;
import io.swarmcast.series.Series;
import io.swarmcast.task.Workflow;
import java.util.List;

/** Runs one backtest of a tuning job. The package {@code job} provides it, since it knows how. */
public interface Backtester {
  /** The methods are written as {@link io.swarmcast.method.catalog.Variant} reads them. */
  Workflow<Backtest.Result> backtest(List<Series> series, List<String> methods, Settings settings);
}
