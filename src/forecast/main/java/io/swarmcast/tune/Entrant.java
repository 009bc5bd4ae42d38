package io.swarmcast.tune;

import static java.util.Objects.requireNonNull;

import io.swarmcast.backtest.Ranking;
import io.swarmcast.core.Text;
import io.swarmcast.optimise.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** One set of changes to the settings, and how it has done on the batches so far. */
final class Entrant {
  private final Map<String, String> changes;
  private final Map<String, List<Ranking.Share>> shares = new TreeMap<>();

  /** After each batch, over all up to that one. */
  private final List<Double> losses = new ArrayList<>();

  private Trial.Status status = Trial.Status.SCORED;
  private String note = "";
  private double estimate = Double.NaN;

  Entrant(Map<String, String> changes) {
    this.changes = changes;
  }

  Map<String, String> changes() {
    return changes;
  }

  Map<String, List<Ranking.Share>> shares() {
    return shares;
  }

  Trial.Status status() {
    return status;
  }

  String note() {
    return note;
  }

  int batches() {
    return losses.size();
  }

  double lossAfter(int batch) {
    return losses.get(batch);
  }

  /** Over all batches; NaN if it failed. */
  double loss() {
    return status == Trial.Status.SCORED ? losses.get(losses.size() - 1) : estimate;
  }

  /**
   * It is scored on just the series that the defaults have a result for, and fails if it lacks one.
   */
  void take(BatchScorer.Score score, Set<String> ids, Ranking ranking, boolean screens) {
    Optional<String> lacking =
        ids.stream().filter(id -> !score.shares().containsKey(id)).findFirst();
    if (!score.failure().isEmpty() || lacking.isPresent()) {
      status = Trial.Status.FAILED;
      note =
          !score.failure().isEmpty()
              ? score.failure()
              : "for "
                  + Text.quote(lacking.orElseThrow())
                  + ": "
                  + score.failures().getOrDefault(lacking.orElseThrow(), "it has no result");
      return;
    }
    ids.forEach(
        id ->
            shares
                .computeIfAbsent(id, unseen -> new ArrayList<>())
                .addAll(requireNonNull(score.shares().get(id))));
    losses.add(ranking.ofAll(shares.values()));
    if (screens) {
      shares.clear();
    }
  }

  void drop(double estimatedLoss, String reason) {
    status = Trial.Status.DROPPED;
    estimate = estimatedLoss;
    note = reason;
  }

  /** Only its losses are needed from now on. */
  void retire() {
    shares.clear();
  }
}
