package io.swarmcast.strategy;

import io.swarmcast.core.Seed;
import io.swarmcast.features.TrainingSet;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.Learner;
import io.swarmcast.model.SegmentModel;
import io.swarmcast.search.Segment;
import io.swarmcast.task.Task;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Fits one segment on all rows; if {@code chained}, the earlier steps' targets are inputs too. */
record FitSegment(SegmentTrainer trainer, Segment segment, boolean chained)
    implements Task<SegmentModel> {
  @Override
  public long workingBytes() {
    return trainer.trainingSet().workingBytes(segment, chained ? segment.from() : 0);
  }

  @Override
  public SegmentModel run(Workspace workspace) {
    TrainingSet trainingSet = trainer.trainingSet();
    Examples all = trainingSet.all(segment);
    int[] columns = trainer.inputsOf(segment, workspace);
    if (chained) {
      int lags = all.inputCount();
      double[][] inputs = new double[all.rows()][];
      for (int row = 0; row < inputs.length; row++) {
        inputs[row] = Arrays.copyOf(all.inputs()[row], lags + segment.from());
        System.arraycopy(trainingSet.targets()[row], 0, inputs[row], lags, segment.from());
      }
      all = new Examples(inputs, all.targets());
      columns =
          IntStream.concat(IntStream.of(columns), IntStream.range(lags, lags + segment.from()))
              .toArray();
    }
    Examples examples = all.withInputs(columns);
    Seed seed = trainer.seedOf(segment);
    Learner learner = trainer.learner().tunedTo(examples, seed, workspace);
    return new SegmentModel(segment, columns, learner.fitForUse(examples, seed, workspace));
  }
}
