package io.swarmcast.problem;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.optimise.Optimiser;
import io.swarmcast.optimise.Point;
import io.swarmcast.stats.Friedman;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Significance;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a request to optimise: the best point, each run, and how the optimisers compare
 * over the repeats.
 */
@PublicApi
public final class Optimisation {
  private static final int MIN_REPEATS_TESTED = 3;

  private final Problem problem;
  private final List<Run> runs;
  private final List<Optimiser> optimisers;
  private final Run best;
  private final @Nullable Friedman test;

  /** The runs come by optimiser, and then by repeat. */
  Optimisation(Problem problem, List<Run> runs) {
    this.problem = problem;
    this.runs = runs;
    optimisers = runs.stream().map(Run::optimiser).distinct().toList();
    best = Collections.min(runs, Comparator.comparingDouble(Run::fitness));
    if (best.best().isEmpty()) {
      throw RefusedException.of(
          "every candidate failed, the first since %s. Mend the fitness.",
          Text.clause(best.firstFailure().orElseThrow()));
    }
    Friedman.RankSums ranks = new Friedman.RankSums(optimisers.size());
    int repeats = runs.size() / optimisers.size();
    IntStream.range(0, repeats)
        .forEach(
            repeat ->
                ranks.add(
                    Vectors.of(optimisers.size(), at -> valueOf(runs.get(at * repeats + repeat)))));
    test = optimisers.size() > 1 && repeats >= MIN_REPEATS_TESTED ? Friedman.test(ranks) : null;
  }

  private static double valueOf(Run run) {
    return Double.isNaN(run.fitness()) ? Double.POSITIVE_INFINITY : run.fitness();
  }

  /** The best point of all runs. */
  public Point best() {
    return best.best().orElseThrow();
  }

  public double fitness() {
    return best.fitness();
  }

  /** By optimiser, and then by repeat. */
  public List<Run> runs() {
    return runs;
  }

  /** The candidates of all runs whose fitness threw, took too long or was not finite. */
  public int failed() {
    return runs.stream().mapToInt(Run::failed).sum();
  }

  /** Of the best fitness of an optimiser's repeats. */
  public double median(Optimiser optimiser) {
    return Moments.median(
        runs.stream()
            .filter(run -> run.optimiser() == optimisers.get(indexOf(optimiser)))
            .mapToDouble(Optimisation::valueOf)
            .toArray());
  }

  /**
   * How likely luck alone would put an optimiser so far behind the best-ranked one, by Friedman's
   * test and Hochberg's procedure. It is 1 for that one, and NaN without two optimisers and three
   * repeats.
   */
  public double pValue(Optimiser optimiser) {
    int index = indexOf(optimiser);
    return test == null
        ? Double.NaN
        : Math.max(test.overall().pValue(), test.againstBest().get(index).pValue());
  }

  private int indexOf(Optimiser optimiser) {
    if (!optimisers.contains(optimiser)) {
      throw new NoSuchElementException(optimiser + " was not run; " + optimisers + " were");
    }
    return optimisers.indexOf(optimiser);
  }

  /** What was found, and what to know about it, in a few sentences. */
  public List<String> verdict() {
    List<String> lines =
        new ArrayList<>(
            List.of(
                Text.format(
                    "The lowest fitness is %s, found by %s.",
                    Decimals.rounded(fitness(), 6), best.optimiser().title())));
    if (test != null) {
      Optimiser leader = optimisers.get(test.best());
      List<String> close =
          optimisers.stream()
              .filter(one -> one != leader && pValue(one) >= Significance.LEVEL)
              .map(Optimiser::title)
              .toList();
      lines.add(
          leader.title()
              + " ranks best over the repeats, "
              + (close.isEmpty()
                  ? "and its lead is significant"
                  : "but its lead over " + String.join(", ", close) + " is not significant")
              + " (Hochberg, at 5%).");
    } else if (optimisers.size() > 1) {
      lines.add("With fewer than 3 repeats, the optimisers cannot be told apart.");
    }
    runs.stream()
        .flatMap(run -> run.firstFailure().stream())
        .findFirst()
        .ifPresent(
            reason ->
                lines.add(
                    Text.format(
                        "%s failed, the first since %s.",
                        Text.count(failed(), "candidate"), Text.clause(reason))));
    return lines;
  }

  @Internal
  public Run bestRun() {
    return best;
  }

  @Internal
  public List<Optimiser> optimisers() {
    return optimisers;
  }

  @Internal
  public Problem problem() {
    return problem;
  }
}
