package io.swarmcast.learn.lazy;

import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.LearnerSettings;
import io.swarmcast.core.setting.ValueType;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.Learner;
import io.swarmcast.learn.Regressor;
import io.swarmcast.stats.LagSums;
import io.swarmcast.stats.Vectors;

/** The nearest-neighbour learners {@code lazy} and {@code lazy-acf}, of Ben Taieb and others. */
public record LazyLearner(
    int minNeighbours, int maxNeighbours, boolean squares, boolean byAutocorrelation)
    implements Learner {
  public static LazyLearner from(Settings settings, boolean byAutocorrelation) {
    int minNeighbours = settings.get(LearnerSettings.LAZY_MIN_NEIGHBOURS);
    ValueType<Integer> noFewer = ValueType.whole(minNeighbours, LearnerSettings.MAX_NEIGHBOURS);
    int maxNeighbours = settings.get(LearnerSettings.LAZY_MAX_NEIGHBOURS.within(noFewer));
    boolean squares = settings.get(LearnerSettings.LAZY_SQUARE_ERRORS);
    return new LazyLearner(minNeighbours, maxNeighbours, squares, byAutocorrelation);
  }

  /** One value is too short a continuation to judge by its autocorrelations. */
  @Override
  public Neighbours fit(Examples examples, Seed seed, Workspace workspace) {
    boolean continues = byAutocorrelation && examples.outputCount() > 1;
    LagSums series = continues ? LagSums.of(seriesOf(examples.targets())) : null;
    return new Neighbours(
        examples.inputs(), examples.targets(), minNeighbours, maxNeighbours, squares, series);
  }

  /** Each row's targets start one step after the last row's. */
  private static double[] seriesOf(double[][] targets) {
    double[] last = targets[targets.length - 1];
    return Vectors.concat(Vectors.column(targets, 0), Vectors.last(last, last.length - 1));
  }

  /**
   * The paper's algorithm 1: the error under each bound on the neighbours in turn, averaged over
   * the bounds.
   */
  @Override
  public double loss(Regressor model, Examples validation) {
    double sum = 0;
    for (int row = 0; row < validation.rows(); row++) {
      Neighbourhood near = ((Neighbours) model).around(validation.inputs()[row]);
      int first = Math.min(minNeighbours, near.size());
      double least = 0;
      double error = 0;
      for (int bound = first; bound <= near.size(); bound++) {
        if (bound == first || near.error(bound) < least) {
          least = near.error(bound);
          error = Vectors.squaredDistance(near.mean(bound), validation.targets()[row]);
        }
        sum += error / (near.size() - first + 1);
      }
    }
    return sum;
  }
}
