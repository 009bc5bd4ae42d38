package io.swarmcast.pipeline;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.interval.Interval;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.method.Method;
import io.swarmcast.method.Naive;
import io.swarmcast.method.Statistical;
import io.swarmcast.method.catalog.Methods;
import io.swarmcast.prepare.BuildHistory;
import io.swarmcast.prepare.SeasonRule;
import io.swarmcast.series.History;
import io.swarmcast.task.Plan;
import java.util.List;

/**
 * What every unit of a job is asked to do.
 *
 * @param calibrates true if intervals are wanted, now or from a saved model
 * @param keepsModels false lets each model go once it has forecast, which saves the heap
 */
public record FitOptions(
    List<Method> methods,
    int repeats,
    int horizon,
    Seed seed,
    SeasonRule seasons,
    boolean allowNegative,
    int maxHistory,
    boolean calibrates,
    boolean keepsModels) {
  public static FitOptions from(
      Settings settings, List<String> methods, int repeats, int horizon, boolean keepsModels) {
    return new FitOptions(
        methods.stream().map(name -> Methods.named(name, settings)).toList(),
        repeats,
        horizon,
        new Seed(settings.whole("seed", Long.MIN_VALUE, Long.MAX_VALUE)),
        SeasonRule.from(settings),
        settings.flag("allow-negative"),
        settings.integer("max-history", 100, 100_000_000),
        !Interval.levels(settings).isEmpty() || settings.flag("keep-model"),
        keepsModels);
  }

  /** The same job with a cheap method in the place of each. */
  FitOptions asBaseline() {
    return new FitOptions(
        methods.stream()
            .map(method -> method instanceof Naive ? method : Statistical.THETA)
            .toList(),
        repeats,
        horizon,
        seed,
        seasons,
        allowNegative,
        maxHistory,
        calibrates,
        keepsModels);
  }

  List<GroupTrainer> groupTrainers() {
    return methods.stream().flatMap(method -> method.groupTrainers().stream()).distinct().toList();
  }

  Plan<History> historyOf(Split split) {
    History training = split.trainingPart(maxHistory);
    if (!training.hasValues()) {
      throw new RefusedException("it has no values");
    }
    return Plan.run(new BuildHistory(training, seasons));
  }

  Seed seedOf(Split split, int repeat) {
    return seed.with(split.id()).with(repeat);
  }
}
