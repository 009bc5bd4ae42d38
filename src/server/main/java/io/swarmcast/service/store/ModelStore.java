package io.swarmcast.service.store;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Saved models, gzipped and in parts. A model never changes: another one under its name has another
 * id.
 */
public record ModelStore(Database database) {
  /** A named model. {@code about} is JSON. */
  public record ModelRow(String id, String name, String about, String author, Instant created) {}

  public Optional<ModelRow> named(String name) {
    return where("name = ?", name).stream().findFirst();
  }

  public List<ModelRow> allNamed() {
    return where("name IS NOT NULL ORDER BY name");
  }

  private List<ModelRow> where(String condition, Object... values) {
    return database.query(
        "SELECT id, name, about, author, created FROM models WHERE " + condition,
        row ->
            new ModelRow(
                row.getString(1),
                row.getString(2),
                row.getString(3),
                row.getString(4),
                Instant.ofEpochMilli(row.getLong(5))),
        values);
  }

  /**
   * Returns true if the name was free. {@code room} is the bytes that must stay free on the disk.
   */
  public boolean put(ModelRow model, byte[] gzipped, int most, long room) {
    return database.write(
        sql -> {
          database.requireRoom(room + 2L * gzipped.length);
          sql.lockQueue();
          boolean isNew = sql.update("DELETE FROM models WHERE name = ?", model.name) == 0;
          if (sql.count("models WHERE name IS NOT NULL") >= most) {
            throw RefusedException.of(
                "the service has %s already. Delete one, or raise service.max-models.",
                Text.count(most, "model"));
          }
          sql.update(
              "INSERT INTO models VALUES (?, ?, NULL, ?, ?, ?)",
              model.id,
              model.name,
              model.about,
              model.author,
              model.created.toEpochMilli());
          for (int part = 0, from = 0;
              from < gzipped.length;
              part++, from += StoredFiles.PART_BYTES) {
            sql.update(
                "INSERT INTO model_parts VALUES (?, ?, ?)",
                model.id,
                part,
                Arrays.copyOfRange(
                    gzipped, from, Math.min(gzipped.length, from + StoredFiles.PART_BYTES)));
          }
          return isNew;
        });
  }

  /** False if the job has no such file. */
  static boolean copyParts(Sql sql, String model, String job, String file) {
    return 0
        < sql.update(
            "INSERT INTO model_parts SELECT ?, 0, body FROM files WHERE job = ? AND name = ? UNION ALL SELECT ?, part, body FROM file_parts WHERE job = ? AND name = ?",
            model,
            job,
            file,
            model,
            job,
            file);
  }

  /** False if the model is gone, even while its parts were being read. */
  public boolean copyTo(String id, OutputStream gzipped) throws IOException {
    for (int part = 0; ; part++) {
      Optional<byte[]> body =
          database.first(
              "SELECT body FROM model_parts WHERE model = ? AND part = ?",
              row -> row.getBytes(1),
              id,
              part);
      if (body.isEmpty()) {
        return database.count("models WHERE id = ?", id) > 0;
      }
      gzipped.write(body.get());
    }
  }

  public void delete(String id) {
    database.update("DELETE FROM models WHERE id = ?", id);
  }
}
