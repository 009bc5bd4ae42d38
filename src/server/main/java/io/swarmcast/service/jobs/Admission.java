package io.swarmcast.service.jobs;

import io.swarmcast.service.store.JobRow;

/** Whether a well-formed {@link Submission} was stored as a job, and if not, why. */
public sealed interface Admission {
  /** The job is on disk, since now or since it was first sent. */
  record Stored(JobRow job) implements Admission {}

  /** It may be sent again later. */
  record QueueFull(String reason) implements Admission {}

  /** It would not fit into the heap even alone. */
  record TooLarge(String reason) implements Admission {}

  /** Its key belongs to a job with another body. */
  record KeyTaken(String reason) implements Admission {}
}
