package io.swarmcast.service.store;

import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The jobs, from their arrival to their removal. */
public final class JobStore {
  /**
   * A job's data as it was sent: a file, or the JSON of a job. A file may come with a future and
   * with events.
   */
  public record Input(
      boolean isFile, byte[] body, byte @Nullable [] future, byte @Nullable [] events) {
    public static Input ofJson(byte[] body) {
      return new Input(false, body, null, null);
    }

    public long size() {
      return (long) body.length
          + (future == null ? 0 : future.length)
          + (events == null ? 0 : events.length);
    }
  }

  /** A job that is to be stored. */
  public record Arrival(
      @Nullable String key,
      String fingerprint,
      @Nullable String replyKey,
      String name,
      String spec,
      int series,
      long memory,
      Input input) {}

  /** How a job ended. Its files are gzipped. */
  public record Ending(
      State state,
      int succeeded,
      int failed,
      @Nullable String error,
      Map<String, Supplier<InputStream>> files,
      List<Outbox.Message> messages) {}

  static final String UNFINISHED = "finished IS NULL";

  private final Database database;

  public JobStore(Database database) {
    this.database = database;
  }

  /**
   * The new job, or the one that has its key; empty if {@code maxUnfinished} are waiting or
   * running.
   *
   * @param reserve the bytes that must stay free, so that running jobs can end and old ones be
   *     deleted
   */
  public Optional<JobRow> add(Arrival job, int maxUnfinished, long reserve) {
    return database.write(
        sql -> {
          sql.takeTurn();
          Optional<JobRow> earlier = withKey(sql, job.key);
          if (earlier.isPresent() || unfinishedCount(sql) >= maxUnfinished) {
            return earlier;
          }
          database.requireRoom(reserve + 2L * job.input.size());
          String id = UUID.randomUUID().toString();
          sql.update(
              "INSERT INTO jobs (id, key, fingerprint, reply_key, name, spec, series, memory, created) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
              id,
              job.key,
              job.fingerprint,
              job.replyKey,
              job.name,
              job.spec,
              job.series,
              job.memory,
              System.currentTimeMillis());
          sql.update(
              "INSERT INTO inputs VALUES (?, ?, ?, ?, ?)",
              id,
              job.input.isFile ? 1 : 0,
              job.input.body,
              job.input.future,
              job.input.events);
          return withId(sql, id);
        });
  }

  public Optional<JobRow> withId(String id) {
    return database.read(sql -> withId(sql, id));
  }

  private static Optional<JobRow> withId(Sql sql, String id) {
    return sql.first(JobRow.SELECT + "WHERE id = ?", JobRow.reader(sql), id);
  }

  public Optional<JobRow> withKey(@Nullable String key) {
    return database.read(sql -> withKey(sql, key));
  }

  private static Optional<JobRow> withKey(Sql sql, @Nullable String key) {
    return sql.first(JobRow.SELECT + "WHERE key = ?", JobRow.reader(sql), key);
  }

  /** The newest first, from below a number. */
  public List<JobRow> page(long before, @Nullable State state, int size) {
    return database.read(
        sql ->
            sql.query(
                JobRow.SELECT
                    + "WHERE number < ? AND state = coalesce(?, state) ORDER BY number DESC LIMIT ?",
                JobRow.reader(sql),
                before,
                state == null ? null : state.title(),
                size));
  }

  /** The unfinished jobs that no service runs, the oldest first. */
  public List<JobRow> unclaimed(int most) {
    return database.read(
        sql ->
            sql.query(
                JobRow.SELECT
                    + "WHERE "
                    + UNFINISHED
                    + " AND lease_until < "
                    + Dialect.NOW
                    + " ORDER BY number LIMIT ?",
                JobRow.reader(sql),
                most));
  }

  public int unfinishedCount() {
    return database.read(JobStore::unfinishedCount);
  }

  private static int unfinishedCount(Sql sql) {
    return sql.first("SELECT count(*) FROM jobs WHERE " + UNFINISHED, row -> row.getInt(1))
        .orElseThrow();
  }

  public int count(State state) {
    return database.read(
        sql ->
            sql.first(
                    "SELECT count(*) FROM jobs WHERE state = ?",
                    row -> row.getInt(1),
                    state.title())
                .orElseThrow());
  }

  /** Empty if the job has ended. */
  public Optional<Input> input(String id) {
    return database.read(
        sql ->
            sql.first(
                "SELECT is_file, body, future, events FROM inputs WHERE job = ?",
                row ->
                    new Input(
                        row.getInt(1) != 0, row.getBytes(2), row.getBytes(3), row.getBytes(4)),
                id));
  }

  /**
   * Stores the end, the files and the messages together. False if the job had ended already, or
   * another service has it now. A cancel needs no {@code lease}.
   */
  public boolean end(String id, @Nullable Lease lease, Ending ending) {
    return database.write(
        sql -> {
          int changed =
              sql.update(
                  "UPDATE jobs SET state = ?, finished = ?, succeeded = ?, failed = ?, error = ?, progress = CASE WHEN ? THEN 1 ELSE progress END, live = NULL WHERE id = ? AND fence = coalesce(?, fence) AND "
                      + UNFINISHED,
                  ending.state.title(),
                  System.currentTimeMillis(),
                  ending.succeeded,
                  ending.failed,
                  ending.error,
                  ending.state == State.SUCCEEDED,
                  id,
                  lease == null ? null : lease.fence());
          if (changed > 0) {
            sql.update("DELETE FROM inputs WHERE job = ?", id);
            sql.update("DELETE FROM work WHERE job = ?", id);
            ending.files.forEach((name, body) -> StoredFiles.add(sql, id, name, body.get()));
            int sent = ending.state == State.SUCCEEDED ? published(sql, id) : 0;
            Outbox.add(
                sql,
                ending.messages.subList(
                    Math.min(sent, ending.messages.size()), ending.messages.size()));
          }
          return changed > 0;
        });
  }

  /**
   * Stores the messages of a running job's series, from the one at position {@code first} on. None
   * is stored twice, however often the job starts.
   */
  public void publish(Lease lease, int first, List<Outbox.Message> messages) {
    database.write(
        sql -> {
          // This locks the row against the job's end.
          if (sql.update(
                  "UPDATE jobs SET published = published WHERE " + Lease.HELD,
                  lease.job(),
                  lease.fence())
              == 0) {
            return 0;
          }
          int known = published(sql, lease.job());
          List<Outbox.Message> fresh = messages.stream().skip(Math.max(0, known - first)).toList();
          sql.update(
              "UPDATE jobs SET published = ? WHERE id = ?", known + fresh.size(), lease.job());
          return Outbox.add(sql, fresh);
        });
  }

  private static int published(Sql sql, String id) {
    return sql.first("SELECT published FROM jobs WHERE id = ?", row -> row.getInt(1), id).orElse(0);
  }

  public List<String> fileNames(String id) {
    return database.read(
        sql ->
            sql.query(
                "SELECT name FROM files WHERE job = ? ORDER BY name", row -> row.getString(1), id));
  }

  /** Gzipped. */
  public Optional<Supplier<InputStream>> file(String id, String name) {
    return new StoredFiles(database).find(id, name);
  }

  public boolean delete(String id) {
    return database.write(sql -> sql.update("DELETE FROM jobs WHERE id = ?", id) > 0);
  }

  /**
   * Deletes a few of the jobs that ended before a time, so that other writes need not wait. Returns
   * how many.
   */
  public int deleteSomeEndedBefore(Instant time) {
    return database.write(
        sql ->
            sql.update(
                "DELETE FROM jobs WHERE id IN (SELECT id FROM jobs WHERE finished < ? LIMIT 50)",
                time.toEpochMilli()));
  }
}
