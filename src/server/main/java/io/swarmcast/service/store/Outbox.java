package io.swarmcast.service.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.UUID;

/**
 * Messages that wait to be sent to Kafka or to a webhook. They are stored in the same transaction
 * as the results that they tell of, and are deleted only once the receiver has them.
 */
public final class Outbox {
  /** Where a message goes. The names are stored, in the column {@code box}. */
  public record Topic(String name) {
    public static final Topic RESULTS = new Topic("RESULTS");
    public static final Topic DEAD_LETTERS = new Topic("DEAD_LETTERS");
    public static final Topic FORECASTS = new Topic("FORECASTS");
    public static final Topic ALERTS = new Topic("ALERTS");

    /** The key of a message to a webhook is its {@code webhook-id}. */
    public static Topic webhook(String connection) {
      return new Topic("WEBHOOK:" + connection);
    }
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
    database.write(sql -> add(sql, List.of(message), 0));
  }

  /** Leaves out the first {@code skipped}, and returns the number that it added. */
  static int add(Sql sql, List<Message> messages, int skipped) {
    for (int from = skipped; from < messages.size(); from += BATCH) {
      sql.updateAll(
          "INSERT INTO outbox (box, thread, key, value) VALUES (?, ?, ?, ?)",
          messages.subList(from, Math.min(messages.size(), from + BATCH)).stream()
              .map(one -> new Object[] {one.topic.name(), one.partitionKey, one.key, one.value})
              .toList());
    }
    return Math.max(0, messages.size() - skipped);
  }

  /**
   * True if this process may publish to the topic for a lease's length. With two at once, records
   * would lose their order.
   */
  public boolean claim(Topic topic) {
    String claim =
        "INSERT INTO publishers VALUES (?, ?, "
            + Dialect.NOW
            + " + ?) ON CONFLICT (box) DO UPDATE SET holder = excluded.holder, lease_until = excluded.lease_until"
            + " WHERE publishers.holder = excluded.holder OR publishers."
            + Lease.EXPIRED;
    return database.update(claim, topic.name(), holder, lease.toMillis()) > 0;
  }

  public boolean holdsAny(Topic topic) {
    return database
        .first("SELECT 1 FROM outbox WHERE box = ? LIMIT 1", row -> true, topic.name())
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
                row -> new Queued(row.getLong(1), read(topic, sql, row)),
                topic.name(),
                most,
                maxBytes));
  }

  private static Message read(Topic topic, Sql sql, ResultSet row) throws SQLException {
    return new Message(
        topic, sql.text(row, "thread"), sql.text(row, "key"), sql.text(row, "value"));
  }

  /** By their numbers, since another service may just have committed a lower one. */
  public void delete(List<Queued> published) {
    List<Object[]> numbers = published.stream().map(one -> new Object[] {one.number}).toList();
    database.write(sql -> sql.updateAll("DELETE FROM outbox WHERE number = ?", numbers));
  }

  public int size() {
    return database.count("outbox");
  }
}
