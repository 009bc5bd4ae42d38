package io.swarmcast.strategy;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MethodSettings;

/**
 * What the strategies that choose cuts have in common.
 *
 * @param seeded starts some candidates at MIMO, direct and equal blocks
 * @param averaged how many of the best partitions share the forecast
 * @param findsOptimum also works out the best partition, to show how near a search came
 */
public record SearchOptions(int maxCuts, boolean seeded, int averaged, boolean findsOptimum) {
  public static SearchOptions from(Settings settings) {
    return new SearchOptions(
        settings.get(MethodSettings.SEARCH_MAX_CUTS),
        settings.get(MethodSettings.SEARCH_SEEDED),
        settings.get(MethodSettings.SEARCH_AVERAGE),
        settings.get(MethodSettings.SEARCH_OPTIMUM).orElse(false));
  }
}
