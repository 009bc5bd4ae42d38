package io.swarmcast.search;

import io.swarmcast.stats.Moments;
import java.util.List;

/**
 * What every candidate learns when a generation has been scored.
 *
 * @param number counted from 0
 * @param members by candidate
 * @param best the best position of this and all earlier generations
 * @param drawn the next positions, where a {@link Sampler} chooses them
 */
public record Generation(int number, List<Scored> members, Scored best, List<double[]> drawn) {
  /** Of the members that have a fitness; NaN if none has. */
  public double meanFitness() {
    double[] known =
        members.stream().mapToDouble(Scored::fitness).filter(Double::isFinite).toArray();
    return known.length == 0 ? Double.NaN : Moments.mean(known);
  }
}
