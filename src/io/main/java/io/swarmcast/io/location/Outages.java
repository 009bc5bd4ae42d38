package io.swarmcast.io.location;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Waits out a store's short outage, for a job that has done too much work to fail for one. */
public final class Outages {
  /** Between the tries. */
  public static final List<Duration> PAUSES =
      List.of(Duration.ofSeconds(1), Duration.ofSeconds(5), Duration.ofSeconds(20));

  private Outages() {}

  static <T> T waitedOut(Unreadable.Read<T> request) throws IOException {
    for (Duration pause : PAUSES) {
      try {
        return request.run();
      } catch (ConnectionException e) {
        if (!e.isOutage()) {
          throw e;
        }
        LockSupport.parkNanos(pause.toNanos());
      }
    }
    return request.run();
  }
}
