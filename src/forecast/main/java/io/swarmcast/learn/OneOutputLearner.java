package io.swarmcast.learn;

import io.swarmcast.core.Seed;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.List;

/** A learner of one output. For several, it fits a model to each. */
public interface OneOutputLearner extends Learner {
  /** Fits the model of one output. {@code forUse} is false for one that is only scored. */
  Regressor fitOne(
      double[][] inputs, double[] targets, boolean forUse, Seed seed, Workspace workspace);

  @Override
  default Regressor fit(Examples examples, Seed seed, Workspace workspace) {
    return fitEach(examples, false, seed, workspace);
  }

  @Override
  default Regressor fitForUse(Examples examples, Seed seed, Workspace workspace) {
    return fitEach(examples, true, seed, workspace);
  }

  private Regressor fitEach(Examples examples, boolean forUse, Seed seed, Workspace workspace) {
    List<Regressor> models = new ArrayList<>();
    for (double[] targets : Vectors.transpose(examples.targets())) {
      workspace.checkpoint();
      models.add(fitOne(examples.inputs(), targets, forUse, seed.with(models.size()), workspace));
    }
    return models.size() == 1 ? models.get(0) : new PerOutput(List.copyOf(models));
  }
}
