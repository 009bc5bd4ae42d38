package io.swarmcast.service.store;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Copies a data folder's jobs, datasets, models and tokens into a shared database. Each is copied
 * whole or not at all, so a copy that was cut off can be run again.
 */
public record FolderCopy(DataFolder from, Database to) {
  private static final String JOB_COLUMNS =
      "id, key, fingerprint, reply_key, name, spec, series, state, progress, created, started, finished, running_millis, stalls, succeeded, failed, error, memory, published, author";

  private static final List<String> DATASET_TABLES =
      List.of(
          "changes",
          "series",
          "pages",
          "revisions",
          "keeping",
          "overrides",
          "followed",
          "outlooks",
          "forecasts",
          "alerts",
          "events");

  /** Jobs that are {@code present} were in the database already. */
  public record Counts(
      int copied, int present, int records, int datasets, int models, int tokens) {}

  public Counts run() {
    List<String> ids = from.query("SELECT id FROM jobs ORDER BY number", row -> row.getString(1));
    int copied = 0;
    for (String id : ids) {
      copied += to.write(target -> copyJob(id, target)) ? 1 : 0;
    }
    int datasets = copyNamed("datasets", "id", "dataset", this::copyDataset);
    int models =
        copyNamed("models", "id", "model", (id, target) -> copyModels(target, "id = ?", id));
    int tokens =
        copyNamed(
            "tokens",
            "digest",
            "token",
            (digest, target) -> copyAll(target, "tokens", "WHERE digest = ?", digest));
    List<Object[]> offsets =
        from.query("SELECT source, next_offset FROM kafka_offsets", FolderCopy::valuesOf);
    to.write(
        target ->
            target.updateAll(
                "INSERT INTO kafka_offsets VALUES (?, ?) ON CONFLICT DO NOTHING", offsets));
    // Kafka's records may come twice in any case.
    int records =
        to.write(target -> copy(target, "outbox", "box, thread, key, value", "ORDER BY number"));
    return new Counts(copied, ids.size() - copied, records, datasets, models, tokens);
  }

  /** Each whole or not at all. Returns how many the database did not have. */
  private int copyNamed(
      String table, String identity, String noun, BiConsumer<String, Sql> copier) {
    int copied = 0;
    for (Object[] one :
        from.query(
            Text.format("SELECT %s, name FROM %s WHERE name IS NOT NULL", identity, table),
            FolderCopy::valuesOf)) {
      copied +=
          to.write(
              target -> {
                target.lockQueue();
                if (target.count(table + " WHERE " + identity + " = ?", one[0]) > 0) {
                  return 0;
                }
                if (target.count(table + " WHERE name = ?", one[1]) > 0) {
                  throw RefusedException.of(
                      "the database has another %s named %s. Delete one of them, and migrate again; what came before it was copied.",
                      noun, one[1]);
                }
                copier.accept((String) one[0], target);
                return 1;
              });
    }
    return copied;
  }

  private void copyDataset(String id, Sql target) {
    copyAll(target, "datasets", "WHERE id = ?", id);
    DATASET_TABLES.forEach(table -> copyAll(target, "dataset_" + table, "WHERE dataset = ?", id));
    copyModels(target, "dataset = ?", id);
  }

  private void copyModels(Sql target, String which, String value) {
    copyAll(target, "models", "WHERE " + which, value);
    copyAll(
        target, "model_parts", "WHERE model IN (SELECT id FROM models WHERE " + which + ")", value);
  }

  private void copyAll(Sql target, String table, String which, String value) {
    copy(
        target,
        table,
        String.join(
            ", ",
            from.query("SELECT name FROM pragma_table_info(?)", row -> row.getString(1), table)),
        which,
        value);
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
