package io.swarmcast.series;

import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.time.LocalDate;

/**
 * Something that happens on known days, such as a campaign. Events of one name share their effect.
 */
@PublicApi
public record Event(String name, LocalDate first, LocalDate last) {
  public Event {
    if (name.isBlank() || last.isBefore(first)) {
      throw RefusedException.of(
          "event %s from %s to %s: give it a name, and an end that is not before its start.",
          Text.quote(name), first, last);
    }
  }

  /** An event of one day. */
  public static Event on(String name, LocalDate day) {
    return new Event(name, day, day);
  }
}
