package io.swarmcast.service.datasets;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.io.read.options.Limits;
import io.swarmcast.io.read.rows.RowBatch;
import io.swarmcast.series.SeriesRows;
import io.swarmcast.stats.Vectors;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Gives the rows that name no series to those that they are for: a plan to all, and values to a
 * dataset's only one.
 */
final class SharedRows {
  private SharedRows() {}

  static RowBatch spread(RowBatch batch, Supplier<List<String>> allIds, Settings settings) {
    if (batch.series().size() != 1 || !batch.series().get(0).id().isEmpty()) {
      return batch;
    }
    SeriesRows rows = batch.series().get(0);
    List<String> ids = allIds.get();
    boolean isPlan =
        Vectors.countNaN(rows.values()) == rows.size()
            && rows.cells().values().stream().flatMap(List::stream).anyMatch(Objects::nonNull);
    if (ids.size() > 1 && !isPlan) {
      throw RefusedException.of(
          "%s: it names no series, and the dataset has %,d. Give it an id.",
          rows.place().apply(0), ids.size());
    }
    if ((long) ids.size() * rows.size() > settings.get(MachineSettings.LIMITS_ROWS)) {
      throw Limits.from(settings)
          .tooManyRows(batch.name() + ", for all " + Text.count(ids.size(), "series"));
    }
    return new RowBatch(
        batch.name(),
        (ids.isEmpty() ? List.of("y") : ids)
            .stream()
                .map(
                    id ->
                        new SeriesRows(id, rows.times(), rows.values(), rows.cells(), rows.place()))
                .toList(),
        batch.columns(),
        batch.notes());
  }
}
