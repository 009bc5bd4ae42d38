package io.swarmcast.job;

import io.swarmcast.anomaly.Anomaly;
import io.swarmcast.anomaly.Screen;
import io.swarmcast.core.RefusedException;
import io.swarmcast.interval.Distribution;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.modelfile.ModelFile;
import io.swarmcast.modelfile.PredictUnit;
import io.swarmcast.series.Series;
import io.swarmcast.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Checks each of one series' values after its model's training. */
record ScreenSeries(PredictUnit unit, double level) implements Task<ScreenSeries.Found> {
  /** {@code checked} counts the values, and {@code first} is the position after the training. */
  record Found(int first, int checked, List<Anomaly> anomalies) {}

  @Override
  public Found run(Workspace workspace) {
    ModelFile.Entry entry = unit.entry();
    if (entry == null) {
      throw new RefusedException(
          unit.obstacle().isEmpty()
              ? "the model was not trained on it. Train a model that includes it"
              : unit.obstacle());
    }
    Series series = unit.split().series();
    Screen screen = new Screen(series, level, List.of());
    List<Anomaly> anomalies = new ArrayList<>();
    int first = unit.afterTraining();
    int checked = 0;
    for (int position = first; position < series.length(); position++) {
      workspace.checkpoint();
      Optional<Distribution> ahead =
          Double.isNaN(series.value(position))
              ? Optional.empty()
              : unit.from(screen.before(position));
      if (ahead.isPresent()) {
        checked++;
        screen.check(position, ahead.get()).ifPresent(anomalies::add);
      }
    }
    if (checked == 0 && first < series.length()) {
      entry.model().check(series.history().head(series.length() - 1));
    }
    return new Found(first, checked, anomalies);
  }
}
