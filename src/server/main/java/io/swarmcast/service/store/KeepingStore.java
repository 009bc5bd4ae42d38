package io.swarmcast.service.store;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides which service keeps a dataset up to date, and takes that service's writes. As with a job,
 * each turn has a higher fence, and from then on the database refuses the writes of the turn
 * before.
 */
public record KeepingStore(Database database, Duration lease) {
  private static final String HELD = "dataset = ? AND fence = ?";

  /**
   * A dataset that has work, and that nobody holds. {@code due} is false if it has only been
   * changed.
   */
  public record Waiting(String id, long touches, long fence, boolean due) {}

  /** One service's right to work on a dataset. */
  public record Hold(String dataset, long fence) {}

  public List<Waiting> waiting() {
    String due =
        "(k.due <= ? OR (k.awaits IS NOT NULL AND NOT EXISTS (SELECT 1 FROM jobs WHERE id = k.awaits AND "
            + JobStore.UNFINISHED
            + ")))";
    long now = System.currentTimeMillis();
    return database.query(
        "SELECT d.id, d.touches, k.fence, "
            + due
            + " FROM datasets d JOIN dataset_keeping k ON k.dataset = d.id WHERE k."
            + Lease.EXPIRED
            + " AND (d.touches > k.touches OR "
            + due
            + ") ORDER BY k.lease_until",
        row -> new Waiting(row.getString(1), row.getLong(2), row.getLong(3), row.getBoolean(4)),
        now,
        now);
  }

  /** Empty if another service was first. */
  public Optional<Hold> claim(Waiting dataset) {
    int changed =
        database.update(
            "UPDATE dataset_keeping SET fence = fence + 1, lease_until = "
                + Dialect.NOW
                + " + ? WHERE "
                + unlessBusy(HELD + " AND " + Lease.EXPIRED),
            lease.toMillis(),
            dataset.id,
            dataset.fence);
    return changed == 0 ? Optional.empty() : Optional.of(new Hold(dataset.id, dataset.fence + 1));
  }

  private static String unlessBusy(String condition) {
    return "dataset IN (SELECT dataset FROM dataset_keeping WHERE "
        + condition
        + Dialect.UNLESS_BUSY
        + ")";
  }

  /** It waits for no transaction, since each of those renews the lease itself. */
  public void renew(Hold hold) {
    database.writeUrgently(
        sql ->
            sql.update(
                "UPDATE dataset_keeping SET lease_until = "
                    + Dialect.NOW
                    + " + ? WHERE "
                    + unlessBusy(HELD),
                lease.toMillis(),
                hold.dataset,
                hold.fence));
  }

  /**
   * Stores the keeper's state, and whatever else it writes, together.
   *
   * @throws CancellationException if the dataset is gone, or another service has it now
   */
  public void commit(Hold hold, String state, Consumer<KeptWrites> writes) {
    database.write(
        sql -> {
          if (sql.update(
                  "UPDATE dataset_keeping SET state = ? WHERE " + HELD,
                  state,
                  hold.dataset,
                  hold.fence)
              == 0) {
            throw new CancellationException("the dataset is no longer kept here");
          }
          writes.accept(new KeptWrites(sql, hold.dataset));
          return sql.update(
              "UPDATE dataset_keeping SET lease_until = " + Dialect.NOW + " + ? WHERE " + HELD,
              lease.toMillis(),
              hold.dataset,
              hold.fence);
        });
  }

  /**
   * Ends a turn that has dealt with so many touches. The next is at {@code due}, or when the job
   * that it {@code awaits} ends.
   */
  public void finish(Hold hold, String state, long touches, long due, @Nullable String awaits) {
    database.update(
        "UPDATE dataset_keeping SET state = ?, touches = ?, due = ?, awaits = ?, fence = fence + 1, lease_until = "
            + Dialect.NOW
            + " - 1 WHERE "
            + HELD,
        state,
        touches,
        due,
        awaits,
        hold.dataset,
        hold.fence);
  }

  /** Ends a turn that was cut short. No service starts the next before the pause is over. */
  public void putOff(Hold hold, Duration pause) {
    database.update(
        "UPDATE dataset_keeping SET due = 0, fence = fence + 1, lease_until = "
            + Dialect.NOW
            + " - 1 + ? WHERE "
            + HELD,
        pause.toMillis(),
        hold.dataset,
        hold.fence);
  }
}
