package io.swarmcast.tune;

import io.swarmcast.backtest.Backtest;
import io.swarmcast.backtest.Ranking;
import io.swarmcast.backtest.SeriesBacktest;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.interval.Outputs;
import io.swarmcast.method.catalog.Methods;
import io.swarmcast.method.catalog.Variant;
import io.swarmcast.prepare.SeasonRule;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Workflow;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Scores candidates on one batch. Those that differ only in their method's own settings stand in
 * one backtest, and so share every fit that they have in common.
 */
record BatchScorer(Backtester backtester, String method, int horizon, Settings base) {
  /** More in one backtest would need much memory, and share little more. */
  static final int MAX_TOGETHER = 10;

  /**
   * One candidate's result.
   *
   * @param shares by series, one for each window
   * @param failures the reason for each series without a result
   * @param failure why the candidate has no result at all; else empty
   */
  record Score(
      Map<String, List<Ranking.Share>> shares, Map<String, String> failures, String failure) {
    static Score failed(RuntimeException cause) {
      return new Score(Map.of(), Map.of(), FailureMessages.of(cause));
    }
  }

  /** The scores in the candidates' order, and how long they took. */
  record Scores(List<Score> all, long nanos) {}

  /**
   * A candidate is its changes to the base. {@code hopeless} are the series that fail under the
   * base too.
   */
  Workflow<Scores> score(
      List<Map<String, String>> candidates, TuneWindows.Batch batch, Set<String> hopeless) {
    long start = System.nanoTime();
    Score[] scores = new Score[candidates.size()];
    Map<Map<String, String>, List<Integer>> groups = new LinkedHashMap<>();
    for (int at = 0; at < scores.length; at++) {
      try {
        Settings settings = SettingSpace.changed(base, candidates.get(at));
        var unused = Methods.named(method, settings);
        groups
            .computeIfAbsent(part(candidates.get(at), false), unseen -> new ArrayList<>())
            .add(at);
      } catch (RefusedException e) {
        scores[at] = Score.failed(e);
      }
    }
    Deque<List<Integer>> waiting =
        groups.values().stream()
            .flatMap(group -> Indices.chunks(group, MAX_TOGETHER))
            .collect(Collectors.toCollection(ArrayDeque::new));
    return new Running(candidates, batch, hopeless, waiting, scores)
        .rest()
        .map(all -> new Scores(all, System.nanoTime() - start));
  }

  private static Map<String, String> part(Map<String, String> changes, boolean ofOneMethod) {
    Map<String, String> part = new TreeMap<>(changes);
    part.keySet().removeIf(key -> Variant.isOfOneMethod(key) != ofOneMethod);
    return part;
  }

  private final class Running {
    private final List<Map<String, String>> candidates;
    private final TuneWindows.Batch batch;
    private final Set<String> hopeless;
    private final Deque<List<Integer>> waiting;
    private final Score[] scores;

    Running(
        List<Map<String, String>> candidates,
        TuneWindows.Batch batch,
        Set<String> hopeless,
        Deque<List<Integer>> waiting,
        Score[] scores) {
      this.candidates = candidates;
      this.batch = batch;
      this.hopeless = hopeless;
      this.waiting = waiting;
      this.scores = scores;
    }

    Workflow<List<Score>> rest() {
      while (!waiting.isEmpty()) {
        List<Integer> group = waiting.remove();
        Workflow<Backtest.Result> work;
        try {
          work =
              backtester.backtest(
                  batch.series(),
                  group.stream()
                      .map(
                          at ->
                              new Variant("candidate-" + at, method, part(candidates.get(at), true))
                                  .text())
                      .toList(),
                  SettingSpace.changed(base, part(candidates.get(group.get(0)), false))
                      .with(JobSettings.EVALUATE_WINDOWS, batch.windows())
                      .with(JobSettings.EVALUATE_REFIT_EVERY, batch.refitEvery())
                      .with(JobSettings.EVALUATE_STEP, batch.step()));
        } catch (RefusedException e) {
          group.forEach(at -> scores[at] = Score.failed(e));
          continue;
        }
        return work.then(
            result -> {
              take(group, result);
              return rest();
            });
      }
      return Workflow.done(List.of(scores));
    }

    /**
     * One method's failure fails a series for all of a backtest, so each then runs alone, and only
     * its own count.
     */
    private void take(List<Integer> group, Backtest.Result result) {
      if (group.size() > 1 && !hopeless.containsAll(result.failures().keySet())) {
        group.forEach(at -> waiting.add(List.of(at)));
        return;
      }
      boolean otherSeason = candidates.get(group.get(0)).containsKey(JobSettings.SEASON.key());
      List<SeriesBacktest> tested =
          otherSeason
              ? result.tested().stream().map(one -> one.scaledBy(SeasonRule.from(base))).toList()
              : result.tested();
      IntStream.range(0, group.size())
          .forEach(place -> scores[group.get(place)] = scoreOf(tested, place, result.failures()));
    }

    private Score scoreOf(List<SeriesBacktest> tested, int place, Map<String, String> failures) {
      Ranking ranking = Ranking.from(base);
      Outputs outputs = Outputs.from(base);
      Map<String, List<Ranking.Share>> shares = new TreeMap<>();
      try {
        tested.forEach(
            one -> shares.put(one.series().id(), ranking.sharesOf(one, place, horizon, outputs)));
      } catch (IllegalStateException ownLossFailed) {
        return Score.failed(ownLossFailed);
      }
      return new Score(shares, new TreeMap<>(failures), "");
    }
  }
}
