package io.swarmcast.problem;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.optimise.Effort;
import io.swarmcast.optimise.Optimiser;
import io.swarmcast.optimise.Space;
import io.swarmcast.plugin.UserCode;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.StageLabel;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The work of optimising a problem: a unit for each optimiser and repeat. */
public final class OptimiseWork {
  private static final int USUAL_BUDGET = 2_000;

  /** Every candidate is kept: its position, and about so many numbers' worth around it. */
  private static final int NUMBERS_AROUND_A_POSITION = 12;

  private static final long MAX_NUMBERS_KEPT = 100_000_000;

  private final Problem problem;
  private final List<Repeat> units = new ArrayList<>();
  private final long numbers;

  /** Refuses what cannot be run. */
  public OptimiseWork(Problem problem, List<Map<String, ?>> starts, Settings settings) {
    this.problem = problem;
    Space space = problem.space();
    Effort effort = Effort.from(settings, USUAL_BUDGET);
    if (space.dimensions().isEmpty()) {
      throw new RefusedException(
          "the space is empty. Give it something to vary, as with withReal(\"x\", 0, 1).");
    }
    if (starts.size() > effort.size()) {
      throw RefusedException.of(
          "there are %d starts for a population of %d. Give fewer, or a larger population.",
          starts.size(), effort.size());
    }
    List<double[]> positions = starts.stream().map(space::positionOf).toList();
    for (Optimiser optimiser : Effort.optimisers(settings)) {
      for (int repeat = 0; repeat < settings.get(JobSettings.EVALUATE_REPEATS); repeat++) {
        units.add(
            new Repeat(
                problem,
                optimiser,
                repeat,
                effort,
                positions,
                new Seed(settings.get(JobSettings.SEED)),
                UserCode.limitOf(settings)));
      }
    }
    numbers =
        (long) units.size()
            * effort.limits().evaluations()
            * (space.dimensions().size() + NUMBERS_AROUND_A_POSITION);
    if (numbers > MAX_NUMBERS_KEPT) {
      throw RefusedException.of(
          "the candidates of all runs would take %,d numbers to keep, which is more than %,d. Give a smaller budget, or fewer repeats at a time.",
          numbers, MAX_NUMBERS_KEPT);
    }
  }

  /** Roughly the heap that it needs, with the table of its trials. */
  public long bytes() {
    return 3L * Double.BYTES * numbers;
  }

  public Workflow<Optimisation> workflow() {
    return new StageLabel("optimising", 1, null)
        .run(units)
        .map(
            outcomes ->
                new Optimisation(
                    problem,
                    Indices.map(
                        units.size(),
                        at -> {
                          if (outcomes.get(at) instanceof Outcome.Failed<Repeat.Result> failed) {
                            throw new IllegalStateException(failed.reason());
                          }
                          return new Run(units.get(at), outcomes.get(at).completed().orElseThrow());
                        })));
  }
}
