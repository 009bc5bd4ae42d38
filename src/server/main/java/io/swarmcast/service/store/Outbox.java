package io.swarmcast.service.store;

import java.time.Duration;
import java.util.List;
import java.util.UUID;

/**
 * Messages that wait to be sent to Kafka. They are stored in the same transaction as the results
 * that they tell of, and are deleted only once the broker has them.
 */
public final class Outbox {
  /** Where a message goes. The names are stored, in the column {@code box}. */
  public enum Topic {
    RESULTS,
    DEAD_LETTERS
  }

  /** Those with the same {@code partitionKey}, the column {@code thread}, arrive in order. */
  public record Message(Topic topic, String partitionKey, String key, String value) {}

  /** A message and its place in the queue. */
  public record Queued(long number, Message message) {}

  /** So many messages are in the heap at once while a large job's are stored. */
  private static final int BATCH = 500;

  private final Database database;
  private final Duration lease;
  private final String holder = UUID.randomUUID().toString();

  public Outbox(Database database, Duration lease) {
    this.lease = lease;
    this.database = database;
  }

  public void add(Message message) {
    database.write(sql -> add(sql, List.of(message)));
  }

  static int add(Sql sql, List<Message> messages) {
    for (int from = 0; from < messages.size(); from += BATCH) {
      sql.updateAll(
          "INSERT INTO outbox (box, thread, key, value) VALUES (?, ?, ?, ?)",
          messages.subList(from, Math.min(messages.size(), from + BATCH)).stream()
              .map(one -> new Object[] {one.topic.name(), one.partitionKey, one.key, one.value})
              .toList());
    }
    return messages.size();
  }

  /**
   * True if this process may publish to the topic for a lease's length. With two at once, records
   * would lose their order.
   */
  public boolean claim(Topic topic) {
    return database.write(
            sql ->
                sql.update(
                    "INSERT INTO publishers VALUES (?, ?, "
                        + Dialect.NOW
                        + " + ?) ON CONFLICT (box) DO UPDATE SET holder = excluded.holder, lease_until = excluded.lease_until"
                        + " WHERE publishers.holder = excluded.holder OR publishers.lease_until < "
                        + Dialect.NOW,
                    topic.name(),
                    holder,
                    lease.toMillis()))
        > 0;
  }

  public boolean holdsAny(Topic topic) {
    return database
        .read(
            sql ->
                sql.first("SELECT 1 FROM outbox WHERE box = ? LIMIT 1", row -> true, topic.name()))
        .isPresent();
  }

  /** At least one, if there is any; and no more than start within {@code maxBytes}. */
  public List<Queued> oldest(Topic topic, int most, int maxBytes) {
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
                        new Message(
                            topic,
                            sql.text(row, "thread"),
                            sql.text(row, "key"),
                            sql.text(row, "value"))),
                topic.name(),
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
