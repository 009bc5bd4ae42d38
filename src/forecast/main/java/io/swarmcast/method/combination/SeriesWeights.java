package io.swarmcast.method.combination;

import io.swarmcast.model.Mix;
import io.swarmcast.search.SearchTrace;
import org.jspecify.annotations.Nullable;

/**
 * The weights with which one series mixes the members of a {@link Combination}.
 *
 * @param sparse true if they were learned on sparse demand, and so hold for that alone
 * @param groupShares the members' shares in its group, which decide what is pooled
 */
public record SeriesWeights(
    Mix mix, boolean sparse, double[] groupShares, @Nullable SearchTrace search) {}
