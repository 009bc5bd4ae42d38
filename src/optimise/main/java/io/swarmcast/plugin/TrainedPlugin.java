package io.swarmcast.plugin;

import io.swarmcast.core.PublicApi;
import java.util.List;

/**
 * A plug-in that fits a model. The model is an array of numbers, so it can be sent and saved
 * without naming a class.
 */
@PublicApi
public sealed interface TrainedPlugin extends Plugin permits LearnerPlugin, MethodPlugin {
  /**
   * Its settings. Each is set as {@code plugin.NAME.PARAMETER}, and {@code tune} searches its
   * range.
   */
  default List<Parameter> parameters() {
    return List.of();
  }
}
