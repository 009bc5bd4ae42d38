package io.swarmcast.problem;

import static java.util.Objects.requireNonNullElse;

import io.swarmcast.core.FailureMessages;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.optimise.Fitness;
import io.swarmcast.optimise.Space;
import io.swarmcast.plugin.UserCode;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Task;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/**
 * Some calls of a user's fitness. Whatever goes wrong in one is a result, and no failure of the
 * task.
 */
record ScorePoints(Problem problem, double[][] positions, long limitMillis)
    implements Task<ScorePoints.Result> {
  /** A task that is much shorter spends a noticeable share of its time on messages. */
  private static final long WORTHWHILE_NANOS = 40_000_000;

  /**
   * The fitness of each position.
   *
   * @param failures the reason for each fitness that is not finite, by its place
   * @param threads of the node that made the calls, in {@code nanos}
   */
  record Result(double[] fitness, Map<Integer, String> failures, long nanos, int threads) {}

  /**
   * A task for each position or, where the {@code last} generation's were quick, for several. How
   * they are cut changes no result.
   */
  static List<ScorePoints> of(
      Problem problem, List<double[]> positions, long limitMillis, List<Result> last) {
    int count = positions.size();
    int tasks = last.isEmpty() ? count : (int) Math.min(count, tasksFor(count, last));
    return Indices.map(
        tasks,
        at ->
            new ScorePoints(
                problem,
                positions
                    .subList(at * count / tasks, (at + 1) * count / tasks)
                    .toArray(double[][]::new),
                limitMillis));
  }

  /** As many for each thread. */
  private static long tasksFor(int count, List<Result> last) {
    int threads = last.stream().mapToInt(Result::threads).max().orElseThrow();
    long nanosEach =
        last.stream().mapToLong(Result::nanos).sum()
            / last.stream().mapToInt(one -> one.fitness.length).sum();
    return threads * Math.max(1, count * nanosEach / threads / WORTHWHILE_NANOS);
  }

  @Override
  public Result run(Workspace workspace) {
    Fitness fitness = problem.fitness();
    Space space = problem.space();
    long start = System.nanoTime();
    List<UserCode.Result<Double>> results =
        UserCode.callEach(
            "the fitness",
            Stream.of(positions)
                .<Callable<Double>>map(position -> () -> fitness.of(space.at(position)))
                .toList(),
            limitMillis,
            workspace::checkpoint);
    double[] values = new double[positions.length];
    Map<Integer, String> failures = new TreeMap<>();
    for (int at = 0; at < values.length; at++) {
      UserCode.Failure failure = results.get(at).failure();
      values[at] = requireNonNullElse(results.get(at).value(), Double.NaN);
      if (!Double.isFinite(values[at])) {
        failures.put(
            at,
            failure != null ? FailureMessages.of(failure) : "the fitness returned " + values[at]);
      }
    }
    return new Result(values, failures, System.nanoTime() - start, workspace.helpers().threads());
  }
}
