package io.swarmcast.service.store;

import java.util.List;

/** Records that wait to be published. They are deleted only once the broker has them. */
public final class Outbox {
  /** The topic that a letter is for. */
  public enum Box {
    RESULTS,
    DEAD_LETTERS
  }

  /** One record. Letters with the same {@code thread} go to one partition, in order. */
  public record Letter(Box box, String thread, String key, String value) {}

  /** A letter and its place in the line. */
  public record Queued(long number, Letter letter) {}

  private final Database database;

  public Outbox(Database database) {
    this.database = database;
  }

  public void add(Letter letter) {
    database.write(sql -> add(sql, letter));
  }

  static int add(Sql sql, Letter letter) {
    return sql.update(
        "INSERT INTO outbox (box, thread, key, value) VALUES (?, ?, ?, ?)",
        letter.box.name(),
        letter.thread,
        letter.key,
        letter.value);
  }

  /** At least one, if there is any; and no more than start within {@code maxBytes}. */
  public List<Queued> oldest(Box box, int most, int maxBytes) {
    return database.read(
        sql ->
            sql.query(
"""
SELECT number, thread, key, value FROM outbox WHERE number IN (
  SELECT number FROM (
    SELECT number, sum(size) OVER (ORDER BY number) - size AS start FROM (
      SELECT number, octet_length(value) AS size FROM outbox WHERE box = ? ORDER BY number LIMIT ?))
  WHERE start < ?)
ORDER BY number""",
                row ->
                    new Queued(
                        row.getLong(1),
                        new Letter(box, row.getString(2), row.getString(3), row.getString(4))),
                box.name(),
                most,
                maxBytes));
  }

  public void deleteThrough(Box box, long number) {
    database.write(
        sql -> sql.update("DELETE FROM outbox WHERE box = ? AND number <= ?", box.name(), number));
  }

  public int size() {
    return database.read(
        sql -> sql.first("SELECT count(*) FROM outbox", row -> row.getInt(1)).orElseThrow());
  }
}
