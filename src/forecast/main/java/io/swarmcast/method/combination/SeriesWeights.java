package io.swarmcast.method.combination;

import io.swarmcast.model.Mix;
import io.swarmcast.search.SearchTrace;
import org.jspecify.annotations.Nullable;

/**
 * The weights with which one series mixes the members of a {@link Combination}.
 *
 * @param rateFactor on the rate of intermittent demand, which may run high or low throughout a
 *     group
 * @param groupShares the members' shares in its group, which decide what is pooled
 */
public record SeriesWeights(
    Mix mix, double rateFactor, double[] groupShares, @Nullable SearchTrace search) {}
