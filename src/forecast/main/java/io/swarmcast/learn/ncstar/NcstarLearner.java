package io.swarmcast.learn.ncstar;

import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.LearnerSettings;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.OneOutputLearner;
import io.swarmcast.search.real.MaLsChains;
import java.util.List;

/**
 * The {@code ncstar} learners. Regimes are added one at a time, for as long as the {@link
 * Linearity} test rejects at a level that halves with each.
 *
 * @param evaluations for each regime that is added
 */
public record NcstarLearner(
    Optimiser optimiser,
    MaLsChains memetic,
    int evaluations,
    double level,
    int maxRegimes,
    double ridge)
    implements OneOutputLearner {
  /** How transitions are fitted. */
  public enum Optimiser {
    MEMETIC,
    GRID,
    BOX
  }

  private static final int ROWS_A_PARAMETER = 3;

  /** A model that is only scored gets this part of the evaluations. */
  private static final int SCORING_DIVISOR = 10;

  private static final int USUAL_LAGS = 4;

  public static NcstarLearner from(Settings settings, Optimiser optimiser) {
    return new NcstarLearner(
        optimiser,
        new MaLsChains(
            settings.get(LearnerSettings.NCSTAR_POPULATION),
            settings.get(LearnerSettings.NCSTAR_ISTEP),
            settings.get(LearnerSettings.NCSTAR_EFFORT),
            1),
        settings.get(LearnerSettings.NCSTAR_EVALUATIONS),
        settings.get(LearnerSettings.NCSTAR_TEST_LEVEL),
        settings.get(LearnerSettings.NCSTAR_MAX_REGIMES),
        settings.get(LearnerSettings.NCSTAR_RIDGE));
  }

  @Override
  public int usualLags() {
    return USUAL_LAGS;
  }

  @Override
  public Ncstar fitOne(
      double[][] inputs, double[] targets, boolean forUse, Seed seed, Workspace workspace) {
    Genome genome = Genome.of(inputs);
    int budget = forUse ? evaluations : evaluations / SCORING_DIVISOR;
    double[] point = {};
    Ncstar model = new RegimeFit(inputs, targets, 0, ridge, workspace).model(List.of());
    for (int transitions = 1;
        transitions < maxRegimes
            && (2L * transitions + 1) * genome.width() * ROWS_A_PARAMETER <= inputs.length
            && Linearity.pValue(model, inputs, targets) < Math.scalb(level, 1 - transitions);
        transitions++) {
      RegimeFit fit = new RegimeFit(inputs, targets, transitions, ridge, workspace);
      Refit refit = new Refit(inputs, targets, genome, fit, seed.with(transitions));
      point =
          optimiser == Optimiser.MEMETIC
              ? refit.memetically(point, memetic, budget)
              : refit.byGrid(point, optimiser == Optimiser.BOX, budget);
      model = fit.model(genome.decode(point));
    }
    return model;
  }
}
