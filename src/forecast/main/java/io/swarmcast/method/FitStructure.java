package io.swarmcast.method;

import io.swarmcast.core.Seed;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Covariates;
import io.swarmcast.series.History;
import io.swarmcast.structural.Effects;
import io.swarmcast.structural.Peers;
import io.swarmcast.structural.StructuralFit;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Task;

/** Fits the structural model to one history, leaning on some peers. */
public record FitStructure(History history, Peers peers) implements Task<StructuralFit.Result> {
  /** The effects of a history's covariates and events, as it shows them by itself. */
  public static Plan<Effects> effectsOf(History history) {
    return hasCauses(history)
        ? Plan.run(new FitStructure(history, Peers.NONE)).map(fit -> fit.effects(history))
        : Plan.done(Effects.NONE);
  }

  /**
   * True for about {@code most} series of a group, drawn by their seeds. Fewer are among more, so
   * all who want a sample share its fits.
   */
  public static boolean isDrawn(Seed seed, int groupSize, int most) {
    return seed.with("structure").rng().uniform() * groupSize < most;
  }

  /** True if it has covariates or events that may have an effect. */
  public static boolean hasCauses(History history) {
    Covariates given = history.covariates();
    return !given.events().isEmpty()
        || given.columns().stream().anyMatch(one -> one.role() == Covariate.Role.KNOWN);
  }

  /** About a hundred cells for each row, and the matrices. */
  @Override
  public long workingBytes() {
    return 3_000L * StructuralFit.rowsOf(history);
  }

  @Override
  public StructuralFit.Result run(Workspace workspace) {
    return StructuralFit.of(history, peers.loansTo(history), workspace);
  }
}
