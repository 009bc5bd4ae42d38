package io.swarmcast.service.store;

import java.time.Duration;
import java.util.Optional;

/**
 * Decides which service runs a job. A lease lasts for {@code length} by the database's clock,
 * unless it is renewed.
 */
public record Leases(Database database, Duration length) {
  /**
   * Counts a start, before anything that could crash the process. Empty if the job has ended, or
   * another service was first.
   */
  public Optional<Lease> claim(JobRow job) {
    String claim =
        "UPDATE jobs SET state = 'running', started = coalesce(started, ?), stalls = stalls + 1, fence = fence + 1, lease_until = "
            + Dialect.NOW
            + " + ? WHERE "
            + Lease.HELD
            + " AND "
            + Lease.EXPIRED;
    int changed =
        database.update(
            claim, System.currentTimeMillis(), length.toMillis(), job.id(), job.fence());
    return changed == 0 ? Optional.empty() : Optional.of(new Lease(job.id(), job.fence() + 1));
  }

  /** False if the job has ended, or another service has it now. */
  public boolean renew(Lease lease) {
    String renew = "UPDATE jobs SET lease_until = " + Dialect.NOW + " + ? WHERE " + Lease.HELD;
    return database.update(renew, length.toMillis(), lease.job(), lease.fence()) > 0;
  }

  /**
   * Any service may start the job at once. {@code forgive} is for a start in which it had no chance
   * to make progress.
   */
  public void release(Lease lease, boolean forgive) {
    database.update(
        "UPDATE jobs SET lease_until = 0, fence = fence + 1, live = NULL, stalls = CASE WHEN ? AND stalls > 0 THEN stalls - 1 ELSE stalls END WHERE "
            + Lease.HELD,
        forgive,
        lease.job(),
        lease.fence());
  }
}
