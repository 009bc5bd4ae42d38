package io.swarmcast.method;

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
    Covariates given = history.covariates();
    boolean any =
        !given.events().isEmpty()
            || given.columns().stream().anyMatch(one -> one.role() == Covariate.Role.KNOWN);
    return any
        ? Plan.run(new FitStructure(history, Peers.NONE)).map(fit -> fit.effects(history))
        : Plan.done(Effects.NONE);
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
