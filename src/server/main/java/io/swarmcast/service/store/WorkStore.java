package io.swarmcast.service.store;

import io.swarmcast.core.Version;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * What running jobs have finished so far. It only saves time, so it is thrown away if its records
 * have changed shape, which decoding finds, or if another release made it, whose results may
 * differ.
 */
public final class WorkStore {
  /** Some outcomes of a stage, under the position of the first. */
  public record Piece(String stage, int position, byte[] body) {}

  private final Database database;
  private final Leases leases;

  public WorkStore(Leases leases) {
    this.leases = leases;
    database = leases.database();
  }

  /** A few at a time, so that neither the heap nor a transaction holds all of a job's. */
  public void forEach(String job, Consumer<Piece> action) {
    for (List<Piece> page = after(job, new Piece("", 0, new byte[0]));
        !page.isEmpty();
        page = after(job, page.get(page.size() - 1))) {
      page.forEach(action);
    }
  }

  private List<Piece> after(String job, Piece last) {
    return database.read(
        sql ->
            sql.query(
                "SELECT stage, position, body FROM work WHERE job = ? AND version = ? AND (stage, position) > (?, ?) ORDER BY stage, position LIMIT 16",
                row -> new Piece(row.getString(1), row.getInt(2), row.getBytes(3)),
                job,
                Version.current(),
                last.stage,
                last.position));
  }

  public void clear(Lease lease) {
    database.write(
        sql ->
            sql.update(
                "DELETE FROM work WHERE job IN (SELECT id FROM jobs WHERE " + Lease.HELD + ")",
                lease.job(),
                lease.fence()));
  }

  /** Does nothing once the lease is lost. */
  public void save(
      Lease lease, List<Piece> pieces, double progress, Duration runningTime, String live) {
    database.write(
        sql -> {
          int changed =
              sql.update(
                  "UPDATE jobs SET progress = ?, running_millis = ?, live = ?, stalls = CASE WHEN ? THEN stalls ELSE 0 END WHERE "
                      + Lease.HELD,
                  progress,
                  runningTime.toMillis(),
                  live,
                  pieces.isEmpty(),
                  lease.job(),
                  lease.fence());
          if (changed > 0) {
            String version = Version.current();
            sql.updateAll(
                "INSERT INTO work VALUES (?, ?, ?, ?, ?) ON CONFLICT (job, stage, position) DO UPDATE SET version = excluded.version, body = excluded.body",
                pieces.stream()
                    .map(p -> new Object[] {lease.job(), p.stage, p.position, version, p.body})
                    .toList());
            leases.extend(sql, lease);
          }
          return changed;
        });
  }
}
