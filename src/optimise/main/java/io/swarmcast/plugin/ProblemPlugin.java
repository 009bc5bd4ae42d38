package io.swarmcast.plugin;

import io.swarmcast.core.PublicApi;
import io.swarmcast.optimise.Fitness;
import io.swarmcast.optimise.Space;

/** A problem with a name, so that the command, the service and its cluster can optimise it. */
@PublicApi
public non-sealed interface ProblemPlugin extends Plugin, Fitness {
  Space space();
}
