package io.swarmcast.io.read.options;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;

/** Words a refusal of input as "place: problem. Fix." */
public final class Refusals {
  private Refusals() {}

  /** {@code problemAndFix} is a pattern for {@link Text#format}. */
  public static RefusedException at(String place, String problemAndFix, Object... values) {
    return new RefusedException(place + ": " + Text.format(problemAndFix, values));
  }
}
