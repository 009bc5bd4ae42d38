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

  public void clear(String job) {
    database.write(sql -> sql.update("DELETE FROM work WHERE job = ?", job));
  }

  /** Does nothing for a job that has ended. */
  public void save(String job, List<Piece> pieces, double progress, Duration runningTime) {
    database.write(
        sql -> {
          int changed =
              sql.update(
                  "UPDATE jobs SET progress = ?, running_millis = ?, stalls = iif(?, stalls, 0) WHERE id = ? AND "
                      + JobStore.UNFINISHED,
                  progress,
                  runningTime.toMillis(),
                  pieces.isEmpty(),
                  job);
          for (Piece piece : changed == 0 ? List.<Piece>of() : pieces) {
            sql.update(
                "REPLACE INTO work VALUES (?, ?, ?, ?, ?)",
                job,
                piece.stage,
                piece.position,
                Version.current(),
                piece.body);
          }
          return changed;
        });
  }
}
