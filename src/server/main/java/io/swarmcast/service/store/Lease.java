package io.swarmcast.service.store;

/**
 * A service's right to run a job. The {@code fence} is a fencing token: each later start of the job
 * has a higher one, and from then on the database refuses the writes of this one.
 */
public record Lease(String job, long fence) {
  /** Its parameters are the job and the fence. */
  static final String HELD = "id = ? AND fence = ? AND " + JobStore.UNFINISHED;

  static final String EXPIRED = "lease_until < " + Dialect.NOW;
}
