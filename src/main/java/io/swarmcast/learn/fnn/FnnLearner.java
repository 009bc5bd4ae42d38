package io.swarmcast.learn.fnn;

import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.Learner;
import java.math.BigDecimal;
import java.util.List;

/**
 * The {@code fnn} learner: a {@link Network} trained by {@link LevenbergMarquardt}.
 *
 * @param decay the weight decay for one output; it grows with the root of the number of outputs
 * @param tolerance training stops once an epoch lowers the loss by less than this share
 */
public record FnnLearner(int hiddenUnits, double decay, int epochs, double tolerance)
    implements Learner {
  /** One learner for each weight decay that validation may choose; the first is preferred. */
  public static List<Learner> candidates(Settings settings) {
    int hiddenUnits = settings.integer("fnn.hidden-units", 1, 64);
    int epochs = settings.integer("fnn.epochs", 1, 100_000);
    double tolerance = settings.number("fnn.tolerance", 0, 1);
    return settings.numbers("fnn.weight-decay", 0, 1e6).stream()
        .<Learner>map(decay -> new FnnLearner(hiddenUnits, decay, epochs, tolerance))
        .toList();
  }

  @Override
  public Network fit(Examples examples, Seed seed, Workspace workspace) {
    int outputs = examples.outputCount();
    Network start = Network.random(examples.inputCount(), hiddenUnits, outputs, seed.rng());
    LevenbergMarquardt training =
        new LevenbergMarquardt(start, examples, decay * Math.sqrt(outputs), workspace);
    for (int epoch = 0; epoch < epochs; epoch++) {
      double before = training.loss();
      if (!training.epoch() || before - training.loss() < tolerance * before) {
        break;
      }
    }
    return training.network();
  }

  @Override
  public String describe() {
    return hiddenUnits
        + " hidden units, weight decay "
        + BigDecimal.valueOf(decay).stripTrailingZeros().toPlainString();
  }
}
