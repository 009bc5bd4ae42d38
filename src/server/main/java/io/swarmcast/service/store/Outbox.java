package io.swarmcast.service.store;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Records that wait to be published. They are deleted only once the broker has them. */
public final class Outbox {
  /** The topic that a letter is for. */
  public enum Box {
    RESULTS,
    DEAD_LETTERS
  }

  /** One record. Letters with the same {@code thread} go to one partition, in order. */
  public record Letter(Box box, String thread, String key, String value) {}

  /** Letters that are made as they are stored. */
  public interface Letters {
    void forEach(Consumer<Letter> action);
  }

  /** A letter and its place in the line. */
  public record Queued(long number, Letter letter) {}

  private static final int BATCH = 500;

  private final Database database;
  private final Duration lease;
  private final String holder = UUID.randomUUID().toString();

  public Outbox(Database database, Duration lease) {
    this.lease = lease;
    this.database = database;
  }

  public void add(Letter letter) {
    database.write(sql -> add(sql, List.of(letter)));
  }

  /** Without the first {@code skipped}. */
  static void add(Sql sql, Letters letters, int skipped) {
    List<Letter> batch = new ArrayList<>();
    AtomicInteger seen = new AtomicInteger();
    letters.forEach(
        letter -> {
          if (seen.getAndIncrement() >= skipped) {
            batch.add(letter);
          }
          if (batch.size() == BATCH) {
            add(sql, batch);
            batch.clear();
          }
        });
    add(sql, batch);
  }

  static int add(Sql sql, List<Letter> letters) {
    sql.updateAll(
        "INSERT INTO outbox (box, thread, key, value) VALUES (?, ?, ?, ?)",
        letters.stream()
            .map(
                letter -> new Object[] {letter.box.name(), letter.thread, letter.key, letter.value})
            .toList());
    return letters.size();
  }

  /**
   * True if this process may publish the box for a lease's length. With two at once, records would
   * lose their order.
   */
  public boolean claim(Box box) {
    return database.write(
            sql ->
                sql.update(
                    "INSERT INTO publishers VALUES (?, ?, "
                        + Dialect.NOW
                        + " + ?) ON CONFLICT (box) DO UPDATE SET holder = excluded.holder, lease_until = excluded.lease_until"
                        + " WHERE publishers.holder = excluded.holder OR publishers.lease_until < "
                        + Dialect.NOW,
                    box.name(),
                    holder,
                    lease.toMillis()))
        > 0;
  }

  public boolean holdsAny(Box box) {
    return database
        .read(
            sql -> sql.first("SELECT 1 FROM outbox WHERE box = ? LIMIT 1", row -> true, box.name()))
        .isPresent();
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
      SELECT number, octet_length(value) AS size FROM outbox WHERE box = ? ORDER BY number LIMIT ?) AS sized) AS summed
  WHERE start < ?)
ORDER BY number""",
                row ->
                    new Queued(
                        row.getLong(1),
                        new Letter(
                            box,
                            sql.text(row, "thread"),
                            sql.text(row, "key"),
                            sql.text(row, "value"))),
                box.name(),
                most,
                maxBytes));
  }

  /** By their numbers, since another service may just have committed a lower one. */
  public void delete(List<Queued> published) {
    database.write(
        sql -> {
          sql.updateAll(
              "DELETE FROM outbox WHERE number = ?",
              published.stream().map(queued -> new Object[] {queued.number}).toList());
          return true;
        });
  }

  public int size() {
    return database.read(
        sql -> sql.first("SELECT count(*) FROM outbox", row -> row.getInt(1)).orElseThrow());
  }
}
