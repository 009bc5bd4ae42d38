package io.swarmcast.series;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;

/** Bounds on covariates, each of which costs time and memory in every row that is learned from. */
public record CovariateLimits(int covariates, int categories) {
  public static CovariateLimits from(Settings settings) {
    return new CovariateLimits(
        settings.integer("limits.covariates", 1, 10_000),
        settings.integer("limits.categories", 2, 1_000_000));
  }

  public void checkCovariates(String place, int count) {
    if (count > covariates) {
      throw new RefusedException(
          Text.format(
              "%s: %,d covariates, which is more than %,d. Keep those that matter most, or raise limits.covariates with --set.",
              place, count, covariates));
    }
  }

  public void checkCategories(String place, int count) {
    if (count > categories) {
      throw new RefusedException(
          Text.format(
              "%s: more than %,d different names. Merge the rare ones, or raise limits.categories with --set.",
              place, categories));
    }
  }
}
