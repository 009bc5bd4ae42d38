package io.swarmcast.learn.regression;

import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.LearnerSettings;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.OneOutputLearner;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;

/**
 * The {@code svr} learner: LIBSVM's epsilon support vector regression with a Gaussian kernel. The
 * kernel is worked out here, since LIBSVM's own calls {@code Math.exp}, whose last bit varies
 * between machines.
 *
 * @param gamma 0 for one over the number of inputs
 */
public record SvrLearner(double cost, double gamma, double epsilon) implements OneOutputLearner {
  /** The latest rows that are used, since the kernel takes memory in their square. */
  private static final int MAX_ROWS = 2_000;

  static {
    svm.svm_set_print_string_function(progress -> {});
  }

  public static SvrLearner from(Settings settings) {
    return new SvrLearner(
        settings.get(LearnerSettings.SVR_COST),
        settings.get(LearnerSettings.SVR_GAMMA).orElse(0.0),
        settings.get(LearnerSettings.SVR_EPSILON));
  }

  @Override
  public SupportVectors fitOne(
      double[][] inputs, double[] targets, boolean forUse, Seed seed, Workspace workspace) {
    int first = Math.max(0, inputs.length - MAX_ROWS);
    double[][] rows = Arrays.copyOfRange(inputs, first, inputs.length);
    double width = gamma > 0 ? gamma : 1.0 / rows[0].length;
    svm_problem problem = new svm_problem();
    problem.l = rows.length;
    problem.y = Arrays.copyOfRange(targets, first, targets.length);
    // A row starts with its own number, from 1.
    problem.x = new svm_node[rows.length][rows.length + 1];
    for (int row = 0; row < rows.length; row++) {
      workspace.checkpoint();
      problem.x[row][0] = node(row + 1);
      for (int other = 0; other <= row; other++) {
        problem.x[row][other + 1] =
            problem.x[other][row + 1] = node(SupportVectors.kernel(rows[row], rows[other], width));
      }
    }
    svm_model model = svm.svm_train(problem, parameters());
    double[][] centres = Vectors.rows(model.sv_indices.length, i -> rows[model.sv_indices[i] - 1]);
    return new SupportVectors(centres, model.sv_coef[0], -model.rho[0], width);
  }

  private static svm_node node(double value) {
    svm_node node = new svm_node();
    node.value = value;
    return node;
  }

  private svm_parameter parameters() {
    svm_parameter parameters = new svm_parameter();
    parameters.svm_type = svm_parameter.EPSILON_SVR;
    parameters.kernel_type = svm_parameter.PRECOMPUTED;
    parameters.C = cost;
    parameters.p = epsilon;
    parameters.eps = 1e-3;
    parameters.cache_size = 40;
    parameters.shrinking = 1;
    return parameters;
  }
}
