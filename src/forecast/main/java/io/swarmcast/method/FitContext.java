package io.swarmcast.method;

import io.swarmcast.core.Seed;
import java.util.Map;

/**
 * What a method needs for a fit, besides the history.
 *
 * @param pooled the fits that were made across this series' group
 */
public record FitContext(int horizon, Seed seed, Map<GroupTrainer, GroupTrainer.Fit> pooled) {}
