package io.swarmcast.service.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A stored job.
 *
 * @param number rises with each job
 * @param replyKey the key under which its results go to Kafka, if it came from there
 * @param spec its options and settings, as JSON
 * @param memory the bytes that it is estimated to need; 0 from before there were estimates
 * @param fence rises whenever a service takes it or lets it go
 * @param live its stage and search as JSON, while a service runs it
 * @param author null for a job from before authors were recorded
 * @param stalls the starts since it last made progress
 */
public record JobRow(
    long number,
    String id,
    String fingerprint,
    @Nullable String replyKey,
    String name,
    String spec,
    int series,
    long memory,
    State state,
    double progress,
    Instant created,
    @Nullable Instant started,
    @Nullable Instant finished,
    Duration runningTime,
    int stalls,
    int succeeded,
    int failed,
    @Nullable String error,
    long fence,
    @Nullable String live,
    @Nullable String author) {
  static JobRow read(Sql sql, ResultSet row) throws SQLException {
    return new JobRow(
        row.getLong("number"),
        row.getString("id"),
        row.getString("fingerprint"),
        sql.textOrNull(row, "reply_key"),
        sql.text(row, "name"),
        sql.text(row, "spec"),
        row.getInt("series"),
        row.getLong("memory"),
        State.valueOf(row.getString("state").toUpperCase(Locale.ROOT)),
        row.getDouble("progress"),
        Instant.ofEpochMilli(row.getLong("created")),
        instant(row, "started"),
        instant(row, "finished"),
        Duration.ofMillis(row.getLong("running_millis")),
        row.getInt("stalls"),
        row.getInt("succeeded"),
        row.getInt("failed"),
        sql.textOrNull(row, "error"),
        row.getLong("fence"),
        sql.textOrNull(row, "live"),
        row.getString("author"));
  }

  private static @Nullable Instant instant(ResultSet row, String column) throws SQLException {
    return row.getObject(column) == null ? null : Instant.ofEpochMilli(row.getLong(column));
  }
}
