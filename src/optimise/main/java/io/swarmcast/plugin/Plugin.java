package io.swarmcast.plugin;

import io.swarmcast.core.PublicApi;

/**
 * Code of your own that jobs can ask for by name. Give it to {@link Plugins#register}, or list its
 * class in a jar's {@code META-INF/services/io.swarmcast.plugin.Plugin}.
 *
 * <p>Several threads call it at once, so it should keep no state. If its results follow from its
 * arguments alone, a job gives the same bits on any number of threads and nodes.
 */
@PublicApi
public sealed interface Plugin permits TrainedPlugin, LossPlugin, ProblemPlugin {
  /** Up to 40 small letters, digits and hyphens, such as "ridge". */
  String name();

  /**
   * Raise it when the results or a model's numbers change their meaning. Saved models and nodes of
   * another version are then refused.
   */
  default int version() {
    return 1;
  }
}
