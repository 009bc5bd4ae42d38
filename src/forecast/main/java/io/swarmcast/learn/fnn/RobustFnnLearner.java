package io.swarmcast.learn.fnn;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Average;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.Learner;
import io.swarmcast.learn.Regressor;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;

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
    Network network = Network.random(examples, hiddenUnits, rng);
    int outputs = examples.outputCount();
    for (int round = 0; round < ROUNDS; round++) {
      double[][] clipped = new double[examples.rows()][];
      for (int row = 0; row < clipped.length; row++) {
        clipped[row] = round == 0 ? new double[outputs] : network.predict(examples.inputs()[row]);
        for (int o = 0; o < outputs; o++) {
          double error = examples.targets()[row][o] - clipped[row][o];
          clipped[row][o] += Vectors.clamp(error, -delta, delta);
        }
      }
      Examples tamed = new Examples(examples.inputs(), clipped);
      network = ONE_ROUND.train(network, tamed, decay * Math.sqrt(outputs), rng, workspace);
    }
    return network;
  }

  @Override
  public Regressor fitForUse(Examples examples, Seed seed, Workspace workspace) {
    return new Average(Indices.map(seeds, number -> fit(examples, seed.with(number), workspace)));
  }

  @Override
  public double loss(Regressor model, Examples validation) {
    return validation.loss(
        model,
        error -> Math.abs(error) <= delta ? error * error : delta * (2 * Math.abs(error) - delta));
  }
}
