package io.swarmcast.service.store;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Where a job stands. */
public enum State {
  PENDING,
  RUNNING,
  SUCCEEDED,
  FAILED,
  CANCELLED;

  public boolean hasEnded() {
    return this != PENDING && this != RUNNING;
  }

  @JsonValue
  public String title() {
    return name().toLowerCase(Locale.ROOT);
  }
}
