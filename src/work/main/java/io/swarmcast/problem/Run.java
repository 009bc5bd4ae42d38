package io.swarmcast.problem;

import io.swarmcast.core.Internal;
import io.swarmcast.core.LazyList;
import io.swarmcast.core.PublicApi;
import io.swarmcast.optimise.Course;
import io.swarmcast.optimise.Ending;
import io.swarmcast.optimise.Optimiser;
import io.swarmcast.optimise.Point;
import io.swarmcast.optimise.Space;
import io.swarmcast.optimise.Trial;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** What one optimiser found in one repeat. */
@PublicApi
public final class Run {
  private final Space space;
  private final Optimiser optimiser;
  private final int repeat;
  private final Repeat.Result result;

  Run(Repeat unit, Repeat.Result result) {
    space = unit.problem().space();
    optimiser = unit.optimiser();
    repeat = unit.number();
    this.result = result;
  }

  public Optimiser optimiser() {
    return optimiser;
  }

  /** Counted from 0. */
  public int repeat() {
    return repeat;
  }

  /** Empty if every candidate failed. */
  public Optional<Point> best() {
    return Double.isNaN(fitness())
        ? Optional.empty()
        : Optional.of(space.at(course().positions().get(course().best())));
  }

  /** That of the best point; NaN without one. */
  public double fitness() {
    return lossOf(course().best());
  }

  public int evaluations() {
    return course().losses().length;
  }

  /** The candidates whose fitness threw, took too long or was not finite. */
  public int failed() {
    return (int) DoubleStream.of(course().losses()).filter(Double::isInfinite).count();
  }

  public Ending ending() {
    return result.ending();
  }

  /** Every candidate, in order. The first 1,000 that failed have their reasons. */
  public List<Trial> trials() {
    return LazyList.of(
        evaluations(),
        at ->
            new Trial(
                course().generationOf(at),
                space.at(course().positions().get(at)).asMap(),
                lossOf(at),
                Double.isNaN(lossOf(at)) ? Trial.Status.FAILED : Trial.Status.SCORED,
                result.reasons().getOrDefault(at, "")));
  }

  /**
   * For each dimension, roughly the share of the differences between candidates that it explains
   * alone, the largest first.
   */
  public Map<String, Double> importance() {
    return course().importance(space);
  }

  @Internal
  public Course course() {
    return result.course();
  }

  Optional<String> firstFailure() {
    return result.reasons().entrySet().stream()
        .min(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue);
  }

  private double lossOf(int candidate) {
    double loss = course().losses()[candidate];
    return Double.isFinite(loss) ? loss : Double.NaN;
  }
}
