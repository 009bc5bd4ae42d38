package io.swarmcast.pipeline;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.MethodSettings;
import io.swarmcast.method.Method;
import io.swarmcast.method.Naive;
import io.swarmcast.prepare.SeasonRule;
import io.swarmcast.series.History;
import io.swarmcast.task.Plan;
import io.swarmcast.treat.Finding;
import java.util.List;

/** How a split's values become the history that a method sees. */
public record HistoryOptions(
    SeasonRule seasons,
    int maxHistory,
    boolean allowNegative,
    Treated treated,
    List<Finding.Kind> treatments) {
  /** The methods before which histories are treated. */
  public enum Treated {
    AUTO,
    ALL,
    NONE
  }

  static HistoryOptions from(Settings settings) {
    return new HistoryOptions(
        SeasonRule.from(settings),
        settings.get(JobSettings.MAX_HISTORY),
        settings.get(JobSettings.ALLOW_NEGATIVE),
        settings.get(MethodSettings.TREAT_METHODS, Treated.class),
        Finding.Kind.enabled(settings));
  }

  /** The naive methods are yardsticks, and so stay as they are defined. */
  boolean treats(Method method) {
    return treated == Treated.ALL
        ? !(method instanceof Naive)
        : treated == Treated.AUTO && method.treatsHistories();
  }

  /**
   * Equal histories give equal tasks, so a unit takes this once and passes it to {@link #build}.
   */
  History trainingPart(Split split) {
    History training = split.trainingPart(maxHistory);
    if (!training.hasValues()) {
      throw new RefusedException("it has no values");
    }
    return training;
  }

  Plan<BuildHistory.Result> build(History training, Split split, boolean treats) {
    return Plan.run(
        new BuildHistory(training, seasons, treats ? treatments : List.of(), split.holdout()));
  }
}
