package io.swarmcast.core;

import java.time.Duration;

/** Tells whether a failure that is met again and again is worth another line in the log. */
public final class LogThrottle {
  /** After so long without it, the same failure is a new spell of it. */
  private static final Duration QUIET = Duration.ofMinutes(2);

  private String last = "";
  private long lastNanos;

  public synchronized boolean isNews(String reason) {
    boolean news = !reason.equals(last) || System.nanoTime() - lastNanos > QUIET.toNanos();
    last = reason;
    lastNanos = System.nanoTime();
    return news;
  }

  /** True if there had been any. */
  public synchronized boolean end() {
    boolean had = !last.isEmpty();
    last = "";
    return had;
  }
}
