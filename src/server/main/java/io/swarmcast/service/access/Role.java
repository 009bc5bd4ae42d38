package io.swarmcast.service.access;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.util.Locale;
import java.util.stream.Stream;

/** What a token may do. Each role may do all that the one before it may. */
public enum Role {
  /** Changes nothing. */
  READER,
  /** Sends jobs and observations, makes datasets and models, and removes what it has made. */
  PLANNER,
  /** Also removes what others have made, and manages tokens. */
  ADMIN;

  public String title() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Role named(String title) {
    return Stream.of(values())
        .filter(role -> role.title().equals(title))
        .findFirst()
        .orElseThrow(
            () ->
                RefusedException.of(
                    "the role cannot be %s. Give reader, planner or admin.", Text.quote(title)));
  }
}
