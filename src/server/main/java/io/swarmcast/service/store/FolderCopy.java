package io.swarmcast.service.store;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/**
 * Copies a data folder's jobs into a shared database. Each job is copied whole or not at all, so a
 * copy that was cut off can be run again.
 */
public record FolderCopy(DataFolder from, Database to) {
  private static final String JOB_COLUMNS =
      "id, key, fingerprint, reply_key, name, spec, series, state, progress, created, started, finished, running_millis, stalls, succeeded, failed, error, memory, published";

  /** Jobs that are {@code present} were in the database already. */
  public record Counts(int copied, int present, int records) {}

  public Counts run() {
    List<String> ids = from.query("SELECT id FROM jobs ORDER BY number", row -> row.getString(1));
    int copied = 0;
    for (String id : ids) {
      copied += to.write(target -> copyJob(id, target)) ? 1 : 0;
    }
    // Kafka's records may come twice in any case.
    int records =
        to.write(target -> copy(target, "outbox", "box, thread, key, value", "ORDER BY number"));
    return new Counts(copied, ids.size() - copied, records);
  }

  private boolean copyJob(String id, Sql target) {
    target.lockQueue();
    if (target.count("jobs WHERE id = ?", id) > 0) {
      return false;
    }
    String key =
        from.first("SELECT coalesce(key, '') FROM jobs WHERE id = ?", row -> row.getString(1), id)
            .orElse("");
    Optional<String> other =
        target.first("SELECT id FROM jobs WHERE key = ?", row -> row.getString(1), key);
    if (other.isPresent()) {
      throw RefusedException.of(
          "the job %s has the idempotency key %s, which the database's job %s has too. Delete one of them, and migrate again; the jobs before it were copied.",
          id, Text.quote(key.substring(key.indexOf(':') + 1)), other.get());
    }
    // A running job's stored work is left out, since it only saves time.
    copy(target, "jobs", JOB_COLUMNS, "WHERE id = ?", id);
    new StoredInputs(from)
        .find(id)
        .ifPresent(
            input -> {
              StoredInputs.addParts(target, id, input);
              StoredInputs.finish(target, id, input);
            });
    copy(target, "files", "job, name, body", "WHERE job = ?", id);
    copy(target, "file_parts", "job, name, part, body", "WHERE job = ?", id);
    return true;
  }

  /** Row by row, so that a large job takes little memory. */
  private int copy(Sql target, String table, String columns, String which, Object... values) {
    String marks = columns.replaceAll("\\w+", "?");
    String insert = Text.format("INSERT INTO %s (%s) VALUES (%s)", table, columns, marks);
    String select = Text.format("SELECT %s FROM %s %s", columns, table, which);
    return from.query(select, row -> target.update(insert, valuesOf(row)), values).size();
  }

  private static Object[] valuesOf(ResultSet row) throws SQLException {
    Object[] values = new Object[row.getMetaData().getColumnCount()];
    for (int column = 0; column < values.length; column++) {
      values[column] = row.getObject(column + 1);
    }
    return values;
  }
}
