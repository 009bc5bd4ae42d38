package io.swarmcast.service.store;

import io.swarmcast.core.Version;
import java.time.Duration;
import java.util.List;

/**
 * What running jobs have finished so far. It only saves time, so another version's is thrown away.
 */
public final class WorkStore {
  /** One outcome of a stage. */
  public record Piece(String stage, int position, byte[] body) {}

  private final Database database;

  public WorkStore(Database database) {
    this.database = database;
  }

  public List<Piece> of(String job) {
    return database.read(
        sql ->
            sql.query(
                "SELECT stage, position, body FROM work WHERE job = ? AND version = ? ORDER BY position",
                row -> new Piece(row.getString(1), row.getInt(2), row.getBytes(3)),
                job,
                Version.current()));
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
            sql.updateAll(
                "INSERT INTO work VALUES (?, ?, ?, ?, ?) ON CONFLICT (job, stage, position) DO UPDATE SET version = excluded.version, body = excluded.body",
                pieces.stream()
                    .map(
                        piece ->
                            new Object[] {
                              lease.job(),
                              piece.stage,
                              piece.position,
                              Version.current(),
                              piece.body
                            })
                    .toList());
          }
          return changed;
        });
  }
}
