package io.swarmcast.modelfile;

import io.swarmcast.core.SharedValue;
import io.swarmcast.features.Framing;
import io.swarmcast.learn.tabular.QuantileNet;
import io.swarmcast.model.Blend;
import io.swarmcast.model.Forecaster;
import io.swarmcast.model.Mixture;
import io.swarmcast.model.RegressionForecaster;
import io.swarmcast.model.StructuralForecaster;
import io.swarmcast.model.TabularForecaster;
import io.swarmcast.stats.Indices;
import io.swarmcast.structural.Peers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a saved model's series of one frequency can offer a series that it has not seen.
 *
 * @param pooled their group's trees and networks, by the name of the member
 * @param like one of them, whose seasons, kinds of treatment and calibration a newcomer takes
 */
public record Kin(List<Pooled> pooled, Peers peers, ModelFile.Entry like) implements SharedValue {
  /** Enough for the mean of each label's series to settle. */
  private static final int MAX_SERIES = 400;

  /** A large model's series must be parsed to be looked at. */
  private static final int MAX_LOOKED_AT = 2_000;

  /** A member that learned across the group. */
  public record Pooled(String name, Forecaster forecaster) {}

  /** Empty if their method learns nothing across series. */
  static Optional<Kin> of(List<ModelFile.Entry> series) {
    List<ModelFile.Entry> all =
        Indices.spread(series.size(), MAX_LOOKED_AT).mapToObj(series::get).toList();
    List<Integer> seasons = all.get(all.size() / 2).model().seasons();
    List<ModelFile.Entry> alike =
        all.stream().filter(one -> one.model().seasons().equals(seasons)).toList();
    List<ModelFile.Entry> some =
        Indices.spread(alike.size(), MAX_SERIES).mapToObj(alike::get).toList();
    Map<String, Pooled> pooled = new TreeMap<>();
    List<Peers.Peer> peers = new ArrayList<>();
    for (ModelFile.Entry entry : some) {
      for (Forecaster member : membersOf(entry.model().forecaster())) {
        if (member instanceof StructuralForecaster own) {
          Peers.Peer.ofSaved(own.model().terms(), entry.labels()).ifPresent(peers::add);
        }
        pooledName(member).ifPresent(name -> pooled.putIfAbsent(name, new Pooled(name, member)));
      }
    }
    // The series whose intervals are the middling ones.
    ModelFile.Entry like =
        some.stream()
            .sorted(Comparator.comparingDouble(one -> one.calibration().factor()))
            .toList()
            .get(some.size() / 2);
    return pooled.isEmpty() && peers.isEmpty()
        ? Optional.empty()
        : Optional.of(new Kin(List.copyOf(pooled.values()), Peers.ofSaved(peers), like));
  }

  private static List<Forecaster> membersOf(Forecaster forecaster) {
    if (forecaster instanceof Mixture mixture) {
      return mixture.members();
    }
    return forecaster instanceof Blend blend ? blend.members() : List.of(forecaster);
  }

  private static Optional<String> pooledName(Forecaster member) {
    if (member instanceof TabularForecaster tabular) {
      return Optional.of(tabular.models().get(0) instanceof QuantileNet ? "quantile-net" : "trees");
    }
    return member instanceof RegressionForecaster learned
            && learned.framing() instanceof Framing.Pooled
        ? Optional.of("pooled")
        : Optional.empty();
  }
}
