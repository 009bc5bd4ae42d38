package io.swarmcast.method.pooled;

import io.swarmcast.features.Framing;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.method.Fitted;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.model.RegressionForecaster;
import io.swarmcast.prepare.Preparation;
import io.swarmcast.series.History;
import io.swarmcast.strategy.Strategy;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Task;
import java.util.ArrayList;
import java.util.List;

/** A model that a group of series shares. */
record PooledFit(Framing.Pooled framing, Strategy.Cover cover, int series)
    implements GroupTrainer.Fit {
  @Override
  public boolean suits(History history) {
    return history.length() >= framing.reach() && !history.isConstant();
  }

  /** The group's model for one series, behind that series' own preparation. */
  @Override
  public Plan<Fitted> appliedTo(History history) {
    return Plan.run(new Prepare(history)).map(this::behind);
  }

  private record Prepare(History history) implements Task<Preparation> {
    @Override
    public Preparation run(Workspace workspace) {
      return PooledTrainer.preparationOf(history);
    }
  }

  private Fitted behind(Preparation preparation) {
    List<Fact> facts = new ArrayList<>(Fact.of(preparation));
    facts.add(new Fact.PooledOver(series));
    return new Fitted(
        new RegressionForecaster(preparation, framing, cover.model()),
        FitSummary.of(facts, cover, 0));
  }
}
