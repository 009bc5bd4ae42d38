package io.swarmcast.strategy;

import io.swarmcast.core.Seed;
import java.util.Map;

/**
 * What a method is asked for, besides the history.
 *
 * @param pooled the fits that were made across this series' group
 */
public record Brief(int horizon, Seed seed, Map<Pooling, PooledFit> pooled) {}
