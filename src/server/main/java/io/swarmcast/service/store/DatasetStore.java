package io.swarmcast.service.store;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;

/** The datasets themselves, and the record of who changed them. */
public record DatasetStore(Database database) {
  /** {@code kind} is options, observations, overrides or refit. */
  public record Change(
      long number, long version, String kind, long rows, String author, Instant at) {}

  public Optional<DatasetRow> named(String name) {
    return database.read(sql -> DatasetRow.where(sql, "d.name = ?", name)).stream().findFirst();
  }

  public Optional<DatasetRow> withId(String id) {
    return database.read(sql -> DatasetRow.where(sql, "d.id = ?", id)).stream().findFirst();
  }

  public boolean exists(String id) {
    return database.count("datasets WHERE id = ?", id) > 0;
  }

  public List<DatasetRow> all() {
    return database.read(sql -> DatasetRow.where(sql, "1 = 1 ORDER BY d.name"));
  }

  /**
   * Makes or changes one, and returns true if it is new. {@code check} sees it as it stands, and
   * may refuse the change.
   */
  public boolean put(
      String name, String definition, String author, int most, Consumer<DatasetRow> check) {
    return database.write(
        sql -> {
          Optional<DatasetRow> before = DatasetRow.locked(sql, name);
          if (before.isEmpty()) {
            sql.lockQueue();
            before = DatasetRow.locked(sql, name);
          }
          if (before.isEmpty()) {
            create(sql, name, definition, author, most);
          } else if (before.get().definition().equals(definition)) {
            return false;
          } else {
            check.accept(before.get());
          }
          sql.update("UPDATE datasets SET definition = ? WHERE name = ?", definition, name);
          touch(sql, name, "options", author);
          return before.isEmpty();
        });
  }

  private static void create(Sql sql, String name, String definition, String author, int most) {
    if (sql.count("datasets") >= most) {
      throw RefusedException.of(
          "the service has %s already. Delete one, or raise service.max-datasets.",
          Text.count(most, "dataset"));
    }
    String id = UUID.randomUUID().toString().replace("-", "").substring(0, 16);
    sql.update(
        "INSERT INTO datasets (id, name, definition, author, created) VALUES (?, ?, ?, ?, ?)",
        id,
        name,
        definition,
        author,
        System.currentTimeMillis());
    sql.update("INSERT INTO dataset_keeping (dataset) VALUES (?)", id);
  }

  /** The refit will see the dataset as it stands now, whenever it starts. */
  public void askForRefit(String name, String author) {
    database.write(
        sql -> {
          sql.update(
              "UPDATE datasets SET refits_asked = refits_asked + 1, asked_version = version WHERE name = ?",
              name);
          return touch(sql, name, "refit", author);
        });
  }

  static int touch(Sql sql, String name, String kind, String author) {
    sql.update("UPDATE datasets SET touches = touches + 1 WHERE name = ?", name);
    return sql.update(
        "INSERT INTO dataset_changes SELECT id, touches, version, ?, 0, ?, ? FROM datasets WHERE name = ?",
        kind,
        author,
        System.currentTimeMillis(),
        name);
  }

  /** The newest first, from below a number. */
  public List<Change> changes(String id, long before, int most) {
    return database.query(
        "SELECT touch, version, kind, row_count, author, created FROM dataset_changes WHERE dataset = ? AND touch < ? ORDER BY touch DESC LIMIT ?",
        row ->
            new Change(
                row.getLong(1),
                row.getLong(2),
                row.getString(3),
                row.getLong(4),
                row.getString(5),
                Instant.ofEpochMilli(row.getLong(6))),
        id,
        before,
        most);
  }

  public void delete(String id) {
    database.write(
        sql -> {
          // Its keeper locks this row first too, or each would wait for the other.
          sql.update("DELETE FROM dataset_keeping WHERE dataset = ?", id);
          return sql.update("DELETE FROM datasets WHERE id = ?", id);
        });
  }
}
