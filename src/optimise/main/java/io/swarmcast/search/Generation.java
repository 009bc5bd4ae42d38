package io.swarmcast.search;

import io.swarmcast.stats.Moments;
import java.util.List;

/**
 * What every candidate learns when a generation has been scored.
 *
 * @param number counted from 0
 * @param members by candidate
 * @param best the best position of this and all earlier generations
 */
public record Generation(int number, List<Scored> members, Scored best) {
  public static Generation first(List<Scored> members) {
    return new Generation(0, members, bestOf(members.get(0), members));
  }

  public Generation followedBy(List<Scored> next) {
    return new Generation(number + 1, next, bestOf(best, next));
  }

  private static Scored bestOf(Scored incumbent, List<Scored> members) {
    return members.stream()
        .reduce(incumbent, (best, one) -> one.fitness() < best.fitness() ? one : best);
  }

  public double meanFitness() {
    return Moments.mean(members.stream().mapToDouble(Scored::fitness).toArray());
  }
}
