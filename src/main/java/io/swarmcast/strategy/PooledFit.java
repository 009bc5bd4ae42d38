package io.swarmcast.strategy;

import io.swarmcast.core.Text;
import io.swarmcast.model.Learned;
import io.swarmcast.prepare.Framing;
import io.swarmcast.prepare.Preparation;
import java.util.List;
import java.util.stream.Stream;

/** A model that a group of series shares. */
public record PooledFit(Framing.Pooled framing, Strategy.Cover cover, int series) {
  boolean suits(History history) {
    return history.values().length >= framing.reach() && !history.isConstant();
  }

  /** The model behind one series' own preparation. */
  Fitted appliedTo(History history) {
    Preparation preparation = PooledRows.PREPARER.fit(history.values(), history.seasons());
    List<String> choices =
        Stream.concat(
                preparation.describe().stream(),
                Stream.of("pooled over " + Text.count(series, "series")))
            .toList();
    return new Fitted(
        new Learned(preparation, framing, cover.model()), Account.of(choices, cover, 0));
  }
}
