package io.swarmcast.plugin;

import io.swarmcast.core.PublicApi;

/** What a plug-in is told for one fit. Only Swarmcast implements it, so it may gain methods. */
@PublicApi
public interface Fitting {
  /** The value of one of the plug-in's {@link TrainedPlugin#parameters}. */
  double parameter(String name);

  /** The only randomness that the fit should use. */
  long seed();
}
