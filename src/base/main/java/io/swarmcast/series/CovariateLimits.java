package io.swarmcast.series;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MachineSettings;

/** Bounds on covariates, each of which costs time and memory in every row that is learned from. */
public record CovariateLimits(int covariates, int categories) {
  public static CovariateLimits from(Settings settings) {
    return new CovariateLimits(
        settings.get(MachineSettings.LIMITS_COVARIATES),
        settings.get(MachineSettings.LIMITS_CATEGORIES));
  }

  public void checkCovariates(String place, int count) {
    if (count > covariates) {
      throw RefusedException.of(
          "%s: %,d covariates, which is more than %,d. Keep those that matter most, or raise limits.covariates with --set.",
          place, count, covariates);
    }
  }

  public void checkCategories(String place, int count) {
    if (count > categories) {
      throw RefusedException.of(
          "%s: more than %,d different names. Merge the rare ones, or raise limits.categories with --set.",
          place, categories);
    }
  }
}
