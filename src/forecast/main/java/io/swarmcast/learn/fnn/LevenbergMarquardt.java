package io.swarmcast.learn.fnn;

import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;

/**
 * One training run, which minimises the sum of squared errors plus {@code decay} times the sum of
 * squared weights. It takes over the workspace, and allocates nothing after its constructor.
 */
public final class LevenbergMarquardt {
  private static final double FIRST_DAMPING = 0.1;
  private static final double MIN_DAMPING = 1e-12;
  private static final double MAX_DAMPING = 1e10;
  // Damping falls more slowly than it rises, so that fewer steps are solved only to be rejected.
  private static final double DAMPING_FALL = 3;
  private static final double DAMPING_RISE = 10;

  private final Workspace workspace;
  private final ForwardPass pass;
  private final Gradient gradient;
  private final Curvature curvature;
  private final DampedStep step;
  private final double decay;
  private Weights weights;
  private Weights trial;
  private double damping = FIRST_DAMPING;
  private double loss;

  public LevenbergMarquardt(Network start, Examples examples, double decay, Workspace workspace) {
    workspace.reset();
    int units = start.hidden().length;
    this.decay = decay;
    this.workspace = workspace;
    pass = new ForwardPass(examples, units, workspace);
    gradient = new Gradient(examples, units, workspace);
    curvature = new Curvature(gradient.inputRows, units, workspace);
    step = new DampedStep(gradient, curvature, decay, workspace);
    weights = Weights.copyOf(start, workspace);
    trial = Weights.copyOf(start, workspace);
    loss = lossOf(weights);
  }

  /** Takes one step that lowers the loss; false if there is none, which ends the run. */
  public boolean epoch() {
    workspace.checkpoint();
    gradient.update(weights, pass);
    curvature.update(pass, gradient);
    for (; damping <= MAX_DAMPING; damping *= DAMPING_RISE) {
      double trialLoss = step.take(weights, damping, trial) ? lossOf(trial) : Double.NaN;
      if (trialLoss < loss) {
        Weights previous = weights;
        weights = trial;
        trial = previous;
        loss = trialLoss;
        damping = Math.max(damping / DAMPING_FALL, MIN_DAMPING);
        return true;
      }
    }
    return false;
  }

  private double lossOf(Weights candidate) {
    return pass.run(candidate) + decay * candidate.sumOfSquares();
  }

  Weights weights() {
    return weights;
  }

  public double loss() {
    return loss;
  }

  public Network network() {
    return weights.toNetwork();
  }
}
