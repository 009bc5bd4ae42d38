package io.swarmcast.learn.fnn;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.LearnerSettings;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.Learner;
import java.util.ArrayList;
import java.util.List;

/**
 * The {@code fnn} learner: a {@link Network} trained by {@link LevenbergMarquardt}.
 *
 * @param sizes the numbers of hidden units that Akaike's criterion chooses among
 * @param decay the weight decay for one output; it grows with the root of the number of outputs
 */
public record FnnLearner(List<Integer> sizes, double decay, Stopping stopping) implements Learner {
  /** Below this decay a network may follow fine detail, and needs the units and epochs for it. */
  private static final double LIGHT_DECAY = 0.1;

  /** One learner for each weight decay that validation may choose; the first is preferred. */
  public static List<Learner> candidates(Settings settings) {
    List<Learner> learners = new ArrayList<>();
    for (double decay : settings.get(LearnerSettings.FNN_WEIGHT_DECAY)) {
      boolean light = decay < LIGHT_DECAY;
      List<Integer> sizes =
          settings.get(LearnerSettings.FNN_HIDDEN_UNITS).orElse(List.of(light ? 8 : 3));
      Stopping stopping =
          new Stopping(
              settings.get(LearnerSettings.FNN_EPOCHS).orElse(light ? 60 : 30),
              settings.get(LearnerSettings.FNN_TOLERANCE),
              settings.get(LearnerSettings.FNN_PATIENCE));
      learners.add(new FnnLearner(sizes, decay, stopping));
    }
    return learners;
  }

  @Override
  public Learner tunedTo(Examples examples, Seed seed, Workspace workspace) {
    if (sizes.size() == 1) {
      return this;
    }
    double points = (double) examples.rows() * examples.outputCount();
    FnnLearner best = this;
    double least = Double.NaN;
    for (int units : sizes) {
      FnnLearner sized = new FnnLearner(List.of(units), decay, stopping);
      int weights = units * (examples.inputCount() + 1) + examples.outputCount() * (units + 1);
      double squares = examples.squaredError(sized.fit(examples, seed, workspace));
      double akaike = points * StrictMath.log(squares / points) + 2.0 * weights;
      if (!(akaike >= least)) {
        best = sized;
        least = akaike;
      }
    }
    return best;
  }

  @Override
  public Network fit(Examples examples, Seed seed, Workspace workspace) {
    Rng rng = seed.rng();
    Network start = Network.random(examples, sizes.get(0), rng);
    return stopping.train(
        start, examples, decay * Math.sqrt(examples.outputCount()), rng, workspace);
  }
}
