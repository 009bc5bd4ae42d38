package io.swarmcast.planning;

import io.swarmcast.core.Text;
import java.util.Collection;

/** The words for an id that no series has. */
public final class UnknownId {
  private UnknownId() {}

  /** {@code known} must not be empty. */
  public static String message(String place, String id, Collection<String> known) {
    String nearest =
        id.equalsIgnoreCase("total")
            ? known.stream()
                .filter(one -> one.matches("\\*(/\\*)*"))
                .findFirst()
                .orElseGet(() -> Text.nearest(id, known))
            : Text.nearest(id, known);
    return Text.format(
        "%s: no series has the id %s. Did you mean %s?",
        place, Text.quote(id), Text.quote(nearest));
  }
}
