package io.swarmcast.learn.fnn;

import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.LearnerSettings;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.Learner;
import io.swarmcast.search.real.Bfgs;
import io.swarmcast.search.real.Box;
import java.util.Arrays;
import java.util.List;

/** The {@code fnn-bfgs} learner: a {@link Network} under weight decay, trained by {@link Bfgs}. */
public record BfgsLearner(int hiddenUnits, double decay, int iterations) implements Learner {
  /** One for each weight decay that validation may choose; the first is preferred. */
  public static List<Learner> candidates(Settings settings) {
    int units = settings.get(LearnerSettings.BFGS_HIDDEN_UNITS);
    int iterations = settings.get(LearnerSettings.BFGS_ITERATIONS);
    return settings.get(LearnerSettings.BFGS_WEIGHT_DECAY).stream()
        .<Learner>map(decay -> new BfgsLearner(units, decay, iterations))
        .toList();
  }

  @Override
  public Network fit(Examples examples, Seed seed, Workspace workspace) {
    workspace.reset();
    Weights weights = Weights.copyOf(Network.random(examples, hiddenUnits, seed.rng()), workspace);
    ForwardPass pass = new ForwardPass(examples, hiddenUnits, workspace);
    Gradient descent = new Gradient(examples, hiddenUnits, workspace);
    double penalty = decay * Math.sqrt(examples.outputCount());
    Bfgs.Smooth loss =
        new Bfgs.Smooth() {
          @Override
          public double value(double[] point) {
            workspace.checkpoint();
            weights.set(point);
            return pass.run(weights) + penalty * weights.sumOfSquares();
          }

          @Override
          public double[] gradient() {
            descent.update(weights, pass);
            double[] gradient = weights.flat();
            double[] downhill = new Weights(descent.hidden, descent.output).flat();
            Arrays.setAll(gradient, i -> 2 * (penalty * gradient[i] - downhill[i]));
            return gradient;
          }
        };
    double[] start = weights.flat();
    weights.set(Bfgs.minimise(loss, start, Box.all(start.length), iterations).point());
    return weights.toNetwork();
  }
}
