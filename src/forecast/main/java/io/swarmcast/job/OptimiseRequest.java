package io.swarmcast.job;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.OptimiseSettings;
import io.swarmcast.optimise.Fitness;
import io.swarmcast.optimise.Optimiser;
import io.swarmcast.optimise.Space;
import io.swarmcast.problem.Optimisation;
import io.swarmcast.problem.OptimiseWork;
import io.swarmcast.problem.Problem;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Asks for the point of a space with the lowest fitness.
 *
 * <pre>{@code
 * Space space = Space.empty().withReal("x", -5, 5);
 * Optimisation found = OptimiseRequest.of(space, point -> Math.abs(point.real("x") - 2)).withBudget(500).run();
 * }</pre>
 */
@PublicApi
public final class OptimiseRequest
    implements Request<Optimisation>, SearchingOptions<OptimiseRequest> {
  private final Problem problem;
  private final List<Map<String, ?>> starts;
  private final Settings settings;
  private final OptimiseWork work;

  private OptimiseRequest(Problem problem, List<Map<String, ?>> starts, Settings settings) {
    this.problem = problem;
    this.starts = starts;
    this.settings = settings;
    work = new OptimiseWork(problem, starts, settings);
  }

  /** One run of a particle swarm, with a budget of 2,000. */
  public static OptimiseRequest of(Space space, Fitness fitness) {
    return new OptimiseRequest(new Problem.Given(space, fitness), List.of(), Settings.defaults());
  }

  /** For the {@link io.swarmcast.plugin.ProblemPlugin} with this name. */
  public static OptimiseRequest of(String problem) {
    return new OptimiseRequest(Problem.named(problem), List.of(), Settings.defaults());
  }

  @Override
  public OptimiseRequest with(String key, Object value) {
    return withSettings(settings.with(key, value));
  }

  /** The same request with all its settings replaced. */
  public OptimiseRequest withSettings(Settings replacement) {
    return new OptimiseRequest(problem, starts, replacement);
  }

  /** Runs each of these, to compare them. */
  public OptimiseRequest withOptimisers(Optimiser... optimisers) {
    return with(
        OptimiseSettings.OPTIMISER.key(), Stream.of(optimisers).map(Optimiser::title).toList());
  }

  /**
   * Runs each optimiser so often, with different seeds. Three or more let their differences be
   * tested.
   */
  public OptimiseRequest withRepeats(int count) {
    return with(JobSettings.EVALUATE_REPEATS.key(), count);
  }

  /**
   * Adds a point that is scored first, such as the solution in use. Its values are named as {@link
   * io.swarmcast.optimise.Point#asMap} names them.
   */
  public OptimiseRequest withStart(Map<String, ?> values) {
    List<Map<String, ?>> all = new ArrayList<>(starts);
    all.add(Map.copyOf(values));
    return new OptimiseRequest(problem, all, settings);
  }

  public Settings settings() {
    return settings;
  }

  /** Roughly the heap that it needs. */
  @Internal
  public long bytes() {
    return work.bytes();
  }

  @Override
  @Internal
  public Workflow<Optimisation> workflow() {
    return work.workflow();
  }
}
