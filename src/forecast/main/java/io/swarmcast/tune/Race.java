package io.swarmcast.tune;

import io.swarmcast.backtest.Ranking;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.optimise.Trial;
import io.swarmcast.task.StageLabel;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Takes each generation through the batches of a backtest, and after each batch drops those that
 * trail. They are ranked among all that ever came so far, as in successive halving. The defaults
 * always go to the end.
 */
final class Race {
  /** One in so many goes on after the first batch, and one in two after each later one. */
  private static final int FIRST_CUT = 3;

  private static final int LEAST_KEPT = 2;

  private final BatchScorer scorer;
  private final List<TuneWindows.Batch> batches;
  private final boolean drops;
  private final Ranking ranking;
  private final Entrant defaults = new Entrant(Map.of());
  private final Map<Map<String, String>, Entrant> entrants = new LinkedHashMap<>();

  /** For each batch, the series that the defaults have a result for. */
  private final List<Set<String>> scored = new ArrayList<>();

  private final Map<String, String> failures = new TreeMap<>();
  private Entrant best = defaults;
  private long nanos;

  Race(BatchScorer scorer, List<TuneWindows.Batch> batches, boolean drops) {
    this.scorer = scorer;
    this.batches = batches;
    this.drops = drops;
    ranking = Ranking.from(scorer.base());
  }

  Entrant defaults() {
    return defaults;
  }

  /** Of those that went to the end; the defaults among equals. */
  Entrant best() {
    return best;
  }

  /** The series that fail under the defaults, and why. */
  Map<String, String> failures() {
    return failures;
  }

  /** How long all backtests have taken, also those before a restart. */
  long nanos() {
    return nanos;
  }

  /**
   * The first generation must start with the defaults. One that was met before is not run again.
   * {@code label} names the round of a batch.
   */
  Workflow<List<Entrant>> run(List<Map<String, String>> generation, IntFunction<StageLabel> label) {
    List<Entrant> fresh = new ArrayList<>();
    List<Entrant> all = new ArrayList<>();
    for (Map<String, String> changes : generation) {
      all.add(
          entrants.computeIfAbsent(
              changes,
              unseen -> {
                fresh.add(changes.isEmpty() ? defaults : new Entrant(changes));
                return fresh.get(fresh.size() - 1);
              }));
    }
    Map<Entrant, Integer> dropped = new LinkedHashMap<>();
    return from(0, fresh, dropped, label)
        .map(
            finishers -> {
              finishers.forEach(one -> best = one.loss() < best.loss() ? one : best);
              dropped.forEach(this::drop);

              return all;
            });
  }

  private Workflow<List<Entrant>> from(
      int batch,
      List<Entrant> running,
      Map<Entrant, Integer> dropped,
      IntFunction<StageLabel> label) {
    if (batch == batches.size() || running.isEmpty()) {
      return Workflow.done(running);
    }
    return label
        .apply(batch)
        .round(
            () ->
                scorer.score(
                    running.stream().map(Entrant::changes).toList(),
                    batches.get(batch),
                    Set.copyOf(failures.keySet())))
        .then(
            scores -> {
              take(batch, running, scores);
              List<Entrant> going = new ArrayList<>();
              for (Entrant one : running) {
                if (one.status() == Trial.Status.SCORED && trails(one, batch)) {
                  dropped.put(one, batch);
                } else if (one.status() == Trial.Status.SCORED) {
                  going.add(one);
                }
              }
              return from(batch + 1, going, dropped, label);
            });
  }

  private void take(int batch, List<Entrant> running, BatchScorer.Scores scores) {
    nanos += scores.nanos();
    if (batch == scored.size()) {
      BatchScorer.Score own = scores.all().get(0);
      if (!own.failure().isEmpty()) {
        throw new RefusedException(own.failure());
      }
      scored.add(new TreeSet<>(own.shares().keySet()));
      failures.putAll(own.failures());
    }
    IntStream.range(0, running.size())
        .forEach(
            at ->
                running
                    .get(at)
                    .take(
                        scores.all().get(at),
                        scored.get(batch),
                        ranking,
                        batches.get(batch).screens()));
  }

  private boolean trails(Entrant one, int batch) {
    double loss = one.lossAfter(batch);
    if (!drops
        || one.equals(defaults)
        || batch == batches.size() - 1
        || !(loss > best.lossAfter(batch))) {
      return false;
    }
    double[] others =
        entrants.values().stream()
            .filter(other -> other.batches() > batch)
            .mapToDouble(other -> other.lossAfter(batch))
            .toArray();
    return DoubleStream.of(others).filter(other -> other < loss).count()
        >= Math.max(LEAST_KEPT, others.length / (double) (batch == 0 ? FIRST_CUT : 2));
  }

  /**
   * Its loss is estimated from how it stood to the defaults. It was behind the best, and the
   * estimate must be too.
   */
  private void drop(Entrant one, int batch) {
    double before = defaults.lossAfter(batch);
    double estimate =
        before > 0 ? one.lossAfter(batch) / before * defaults.loss() : one.lossAfter(batch);
    int made =
        batches.get(batch).screens()
            ? batches.get(batch).forecasts()
            : forecastsOf(batches.subList(0, batch + 1));
    one.drop(
        Math.max(estimate, Math.nextUp(best.loss())),
        Text.format("after %,d of %,d forecasts", made, forecastsOf(batches)));
  }

  private static int forecastsOf(List<TuneWindows.Batch> some) {
    return some.stream()
        .filter(batch -> !batch.screens())
        .mapToInt(TuneWindows.Batch::forecasts)
        .sum();
  }
}
