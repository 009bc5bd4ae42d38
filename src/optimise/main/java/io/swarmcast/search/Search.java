package io.swarmcast.search;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Seed;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A running search, generation by generation. It is the one loop behind the cuts of a horizon,
 * NCSTAR, tuning and users' own problems. Its owner has the members move, here or in actors, and
 * gives it their fitness. One thread may use it at a time.
 */
public final class Search {
  private final String memberName;
  private final SearchLimits limits;
  private final @Nullable Sampler sampler;
  private final List<Candidate> members = new ArrayList<>();
  private @Nullable Generation latest;
  private int asked;
  private int evaluations;
  private int evaluationsAtBest;
  private long nanos;

  private Search(String memberName, SearchLimits limits, @Nullable Sampler sampler) {
    this.memberName = memberName;
    this.limits = limits;
    this.sampler = sampler;
  }

  public static Search of(
      Population population,
      List<Gene> genes,
      List<double[]> given,
      SearchLimits limits,
      Seed seed) {
    Search search = new Search(population.memberName(), limits, null);
    search.members.addAll(population.start(genes, given, seed));
    search.prepare();
    return search;
  }

  public static Search of(String memberName, Sampler sampler, SearchLimits limits) {
    Search search = new Search(memberName, limits, sampler);
    search.prepare();
    return search;
  }

  /** Settles who takes part in the coming generation, and gives the positions that were drawn. */
  private List<double[]> prepare() {
    int left = limits.evaluations() - evaluations;
    if (left <= 0 || isStagnant() || isLate()) {
      asked = 0;
      return List.of();
    }
    if (sampler == null) {
      asked = Math.min(left, members.size());
      return List.of();
    }
    List<double[]> drawn = sampler.ask(left);
    asked = drawn.size();
    while (members.size() < asked) {
      members.add(new Drawn(members.size(), drawn.get(members.size())));
    }
    return drawn;
  }

  public String memberName() {
    return memberName;
  }

  /**
   * How many of the first members take part in the coming generation; 0 once the search is over.
   */
  public int asked() {
    return asked;
  }

  /** A member as it is in the first generation that it takes part in. */
  public Candidate member(int index) {
    return members.get(index);
  }

  /** Null before any has been scored. */
  public @Nullable Generation latest() {
    return latest;
  }

  public int evaluations() {
    return evaluations;
  }

  public boolean isStagnant() {
    return evaluations - evaluationsAtBest >= limits.stagnation();
  }

  private boolean isLate() {
    return nanos >= limits.nanos();
  }

  /** From 0 to 1, by the limit that is nearest. */
  public double progress() {
    return asked == 0
        ? 1
        : Math.max((double) evaluations / limits.evaluations(), (double) nanos / limits.nanos());
  }

  /**
   * Moves the members on this thread, and gives their positions. Call it once for each generation.
   */
  public List<double[]> moveHere() {
    List<double[]> positions = new ArrayList<>(asked);
    for (int index = 0; index < asked; index++) {
      if (latest != null) {
        members.set(index, members.get(index).next(latest));
      }
      positions.add(members.get(index).position());
    }
    return positions;
  }

  /** Ends a generation that took so long. A fitness that is not finite loses every comparison. */
  public Generation score(List<double[]> positions, double[] fitness, long spentNanos) {
    List<Scored> scored = new ArrayList<>(fitness.length);
    Scored best = latest == null ? null : latest.best();
    for (int index = 0; index < fitness.length; index++) {
      Scored member =
          new Scored(
              positions.get(index),
              Double.isFinite(fitness[index]) ? fitness[index] : Double.POSITIVE_INFINITY);
      scored.add(member);
      evaluations++;
      if (best == null || member.fitness() < best.fitness()) {
        best = member;
        evaluationsAtBest = evaluations;
      }
    }
    nanos += spentNanos;
    if (sampler != null) {
      sampler.tell(scored);
    }
    latest =
        new Generation(
            latest == null ? 0 : latest.number() + 1, scored, requireNonNull(best), prepare());
    return latest;
  }

  /** Runs it to its end on this thread, for a fitness that is too cheap to send anywhere. */
  public void runHere(ToDoubleFunction<double[]> fitness) {
    while (asked > 0) {
      List<double[]> positions = moveHere();
      score(positions, Vectors.of(asked, index -> fitness.applyAsDouble(positions.get(index))), 0);
    }
  }
}
