package io.swarmcast.service.store;

/**
 * One start of a job. A later start has a higher fence, and from then on this one can write
 * nothing.
 */
public record Lease(String job, long fence) {
  /** Its parameters are the job and the fence. */
  static final String HELD = "id = ? AND fence = ? AND " + JobStore.UNFINISHED;
}
