package io.swarmcast.problem;

import io.swarmcast.core.Seed;
import io.swarmcast.optimise.Course;
import io.swarmcast.optimise.Effort;
import io.swarmcast.optimise.Ending;
import io.swarmcast.optimise.Optimiser;
import io.swarmcast.optimise.Space;
import io.swarmcast.search.Search;
import io.swarmcast.search.SearchNews;
import io.swarmcast.task.Plan;
import io.swarmcast.task.WorkUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One search of a problem, which one supervisor carries out.
 *
 * @param number counted from 0 for each optimiser
 * @param starts the positions that it scores first
 */
record Repeat(
    Problem problem,
    Optimiser optimiser,
    int number,
    Effort effort,
    List<double[]> starts,
    Seed seed,
    long limitMillis)
    implements WorkUnit<Repeat.Result> {
  private static final long NANOS_BETWEEN_NEWS = 250_000_000;

  /** Reasons are often long, and seldom differ. */
  private static final int MAX_REASONS = 1_000;

  /** {@code reasons} are those of the first candidates that failed, by their numbers. */
  record Result(Course course, Map<Integer, String> reasons, Ending ending) {}

  @Override
  public String subject() {
    return problem.name() + ", by " + optimiser.title();
  }

  @Override
  public int parallelism() {
    return effort.size();
  }

  @Override
  public Plan<Result> plan() {
    return new Running().from(null);
  }

  private final class Running {
    private final Space space = problem.space();
    private final Search search = effort.start(optimiser, space, starts, seed.with(number));
    private final Course.Builder course = new Course.Builder();
    private final Map<Integer, String> reasons = new TreeMap<>();
    private List<ScorePoints.Result> last = List.of();
    private long lastScored = System.nanoTime();
    private long nextNews = lastScored;

    Plan<Result> from(@Nullable SearchNews news) {
      return new Plan.Ask<>(
          search,
          news,
          positions ->
              positions.isEmpty()
                  ? Plan.done(
                      new Result(course.build(), reasons, Ending.of(search, effort.limits())))
                  : Plan.runAll(ScorePoints.of(problem, positions, limitMillis, last))
                      .then(results -> take(positions, results)));
    }

    private Plan<Result> take(List<double[]> positions, List<ScorePoints.Result> results) {
      last = results;
      int first = search.evaluations();
      for (ScorePoints.Result result : results) {
        for (int at = 0; at < result.fitness().length && reasons.size() < MAX_REASONS; at++) {
          String reason = result.failures().get(at);
          if (reason != null) {
            reasons.put(first + at, reason);
          }
        }
        first += result.fitness().length;
      }
      long now = System.nanoTime();
      course.add(
          search.score(
              positions,
              results.stream()
                  .flatMapToDouble(result -> DoubleStream.of(result.fitness()))
                  .toArray(),
              now - lastScored));
      lastScored = now;
      if (now - nextNews < 0) {
        return from(null);
      }
      SearchNews news = course.build().news(space, search.progress());
      // A long search's news takes longer to make, and must stay a small part of its time.
      nextNews = now + Math.max(NANOS_BETWEEN_NEWS, 200 * (System.nanoTime() - now));
      return from(news);
    }
  }
}
