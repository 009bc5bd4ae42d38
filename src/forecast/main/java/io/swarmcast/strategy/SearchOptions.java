package io.swarmcast.strategy;

import io.swarmcast.core.Settings;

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
        settings.integer("search.max-cuts", 0, 1_000),
        settings.flag("search.seeded"),
        settings.integer("search.average", 1, 1_000),
        !settings.isAuto("search.optimum") && settings.flag("search.optimum"));
  }
}
