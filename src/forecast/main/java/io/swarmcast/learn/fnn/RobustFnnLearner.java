package io.swarmcast.learn.fnn;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Average;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.Learner;
import io.swarmcast.learn.Regressor;
import java.util.stream.IntStream;

/**
 * Networks under Huber's loss, for rows from many series. Weights for each output would break the
 * structured step, so each round trains on targets whose errors are clipped at {@code delta}.
 *
 * @param seeds how many networks are averaged in a model that will forecast
 */
public record RobustFnnLearner(int hiddenUnits, double decay, double delta, int seeds)
    implements Learner {
  private static final int ROUNDS = 3;
  private static final Stopping ONE_ROUND = new Stopping(5, 2e-4, 0);

  @Override
  public Network fit(Examples examples, Seed seed, Workspace workspace) {
    Rng rng = seed.rng();
    Network network =
        Network.random(examples.inputCount(), hiddenUnits, examples.outputCount(), rng);
    for (int round = 0; round < ROUNDS; round++) {
      double[][] clipped = new double[examples.rows()][];
      for (int row = 0; row < clipped.length; row++) {
        clipped[row] =
            round == 0
                ? new double[examples.outputCount()]
                : network.predict(examples.inputs()[row]);
        for (int o = 0; o < clipped[row].length; o++) {
          clipped[row][o] +=
              Math.max(-delta, Math.min(delta, examples.targets()[row][o] - clipped[row][o]));
        }
      }
      network =
          ONE_ROUND.train(
              network,
              new Examples(examples.inputs(), clipped),
              decay * Math.sqrt(examples.outputCount()),
              rng,
              workspace);
    }
    return network;
  }

  @Override
  public Regressor fitForUse(Examples examples, Seed seed, Workspace workspace) {
    return new Average(
        IntStream.range(0, seeds)
            .<Regressor>mapToObj(number -> fit(examples, seed.with(number), workspace))
            .toList());
  }

  @Override
  public double loss(Regressor model, Examples validation) {
    return validation.loss(
        model,
        error -> Math.abs(error) <= delta ? error * error : delta * (2 * Math.abs(error) - delta));
  }
}
