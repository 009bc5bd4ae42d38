package io.swarmcast.strategy;

import io.swarmcast.core.Text;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.model.Learned;
import io.swarmcast.prepare.Framing;
import io.swarmcast.prepare.Preparation;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Task;
import java.util.List;
import java.util.stream.Stream;

/** A model that a group of series shares. */
public record PooledFit(Framing.Pooled framing, Strategy.Cover cover, int series) {
  boolean suits(History history) {
    return history.values().length >= framing.reach() && !history.isConstant();
  }

  /** The model behind one series' own preparation. */
  Plan<Fitted> appliedTo(History history) {
    return Plan.run(new Prepare(history)).map(this::behind);
  }

  private record Prepare(History history) implements Task<Preparation> {
    @Override
    public Preparation run(Workspace workspace) {
      return PooledRows.PREPARER.fit(history.values(), history.seasons());
    }
  }

  private Fitted behind(Preparation preparation) {
    List<String> choices =
        Stream.concat(
                preparation.describe().stream(),
                Stream.of("pooled over " + Text.count(series, "series")))
            .toList();
    return new Fitted(
        new Learned(preparation, framing, cover.model()), Account.of(choices, cover, 0));
  }
}
