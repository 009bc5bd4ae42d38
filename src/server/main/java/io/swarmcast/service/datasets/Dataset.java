package io.swarmcast.service.datasets;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.interval.Outputs;
import io.swarmcast.io.read.rows.RowBatch;
import io.swarmcast.live.DatasetOptions;
import io.swarmcast.live.Layout;
import io.swarmcast.service.store.DatasetRow;
import java.util.Optional;

/** A stored dataset at one moment, with its JSON read. */
public record Dataset(DatasetRow row, Definition definition, Layout layout, Keeping keeping) {
  public String id() {
    return row.id();
  }

  public String name() {
    return row.name();
  }

  DatasetOptions options() {
    return definition.options();
  }

  public Settings settings() {
    return options().settings();
  }

  /** What it gives, by these periods if any are named. */
  Outputs outputsBy(Optional<String> periods) {
    return Outputs.from(
        periods
            .map(name -> settings().with(JobSettings.PERIODS.key(), name, "periods"))
            .orElse(settings()));
  }

  /** For reading a second file of the request that brings its first. */
  public Dataset after(RowBatch batch) {
    return layout.columns() != null
        ? this
        : new Dataset(
            row,
            definition,
            new Layout(
                layout.calendar(),
                layout.early(),
                layout.snaps(),
                batch.columns(),
                layout.covariates(),
                layout.latest()),
            keeping);
  }
}
