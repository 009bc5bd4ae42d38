package io.swarmcast.method.local;

import io.swarmcast.features.TrainingSet;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.ncstar.Linearity;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.series.History;
import io.swarmcast.stats.DickeyFuller;
import io.swarmcast.stats.Significance;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.Task;
import java.util.ArrayList;
import java.util.List;

/** Lists the filters of Bergmeir and others that a series fails: stationary, and not linear. */
record Screen(History history, TrainingSet trainingSet) implements Task<List<Fact>> {

  @Override
  public List<Fact> run(Workspace workspace) {
    double[] values = Vectors.scaledToUnit(history.values());
    List<Fact> failed = new ArrayList<>();
    if (values.length >= DickeyFuller.MIN_VALUES && !DickeyFuller.test(values).isStationary()) {
      failed.add(Fact.Flag.NOT_STATIONARY);
    }
    double[] nextValues = Vectors.column(trainingSet.targets(), 0);
    if (Linearity.pValue(trainingSet.inputs(), nextValues) >= Significance.LEVEL) {
      failed.add(Fact.Flag.LINEAR);
    }
    return failed;
  }
}
