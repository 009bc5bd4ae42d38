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
            + unlessBusy(Lease.HELD + " AND " + Lease.EXPIRED);
    int changed =
        database.update(
            claim, System.currentTimeMillis(), length.toMillis(), job.id(), job.fence());
    return changed == 0 ? Optional.empty() : Optional.of(new Lease(job.id(), job.fence() + 1));
  }

  /** A job's row is locked while its work or its result is being stored, which may take long. */
  private static String unlessBusy(String condition) {
    return "id IN (SELECT id FROM jobs WHERE " + condition + Dialect.UNLESS_BUSY + ")";
  }

  /** False if the job has ended, or another service has it now. It waits for no transaction. */
  public boolean renew(Lease lease) {
    return database.writeUrgently(
        sql ->
            extend(sql, lease)
                || sql.count("jobs WHERE " + Lease.HELD, lease.job(), lease.fence()) > 0);
  }

  /**
   * A long transaction on a job's row ends with this, since the renewals have passed that row over.
   */
  boolean extend(Sql sql, Lease lease) {
    String extend =
        "UPDATE jobs SET lease_until = " + Dialect.NOW + " + ? WHERE " + unlessBusy(Lease.HELD);
    return sql.update(extend, length.toMillis(), lease.job(), lease.fence()) > 0;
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
