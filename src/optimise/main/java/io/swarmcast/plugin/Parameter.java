package io.swarmcast.plugin;

import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;

/**
 * A number that a plug-in's user may set, from {@code least} to {@code most}. Its name has the form
 * of a plug-in's.
 */
@PublicApi
public record Parameter(String name, double byDefault, double least, double most) {
  public Parameter {
    Plugins.checkName(name);
    if (!(least <= byDefault
        && byDefault <= most
        && least < most
        && Double.isFinite(most - least))) {
      throw RefusedException.of(
          "the parameter %s has no usable range. Give its default, a finite least value and a higher most, with the default between them.",
          name);
    }
  }
}
