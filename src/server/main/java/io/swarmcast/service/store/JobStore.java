package io.swarmcast.service.store;

import java.io.InputStream;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stored jobs, with their inputs and files, from their arrival to their removal. */
public final class JobStore {
  /** The files that may come with a job's data. They are sent and stored under their titles. */
  public enum Side {
    FUTURE,
    EVENTS,
    MODEL,
    LIFECYCLE,
    OVERRIDES;

    public String title() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A job's data as it was sent: a file, or the JSON of a job. */
  public record Input(boolean isFile, byte[] body, Map<Side, byte[]> sides) {
    public static Input ofJson(byte[] body) {
      return new Input(false, body, Map.of());
    }

    /** With the sides that {@code byTitle} has. */
    public static Input of(
        boolean isFile, byte[] body, Function<String, byte @Nullable []> byTitle) {
      Map<Side, byte[]> sides = new EnumMap<>(Side.class);
      Stream.of(Side.values())
          .forEach(
              side ->
                  Optional.ofNullable(byTitle.apply(side.title()))
                      .ifPresent(bytes -> sides.put(side, bytes)));
      return new Input(isFile, body, sides);
    }

    public byte @Nullable [] side(Side side) {
      return sides.get(side);
    }

    public Input withFile(byte[] file) {
      return new Input(true, file, sides);
    }

    public long size() {
      return body.length + sides.values().stream().mapToLong(part -> part.length).sum();
    }
  }

  /** A job that is to be stored. */
  public record Arrival(
      String id,
      @Nullable String key,
      String fingerprint,
      @Nullable String replyKey,
      String name,
      String spec,
      int series,
      long memory,
      Input input,
      String author) {}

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
   * running, or its author has had its share.
   *
   * @param reserve the bytes that must stay free, so that running jobs can end and old ones be
   *     deleted
   */
  public Optional<JobRow> add(Arrival job, int maxUnfinished, int maxEach, long reserve) {
    return database.write(
        sql -> {
          // The write-ahead log holds the input too, for a while.
          database.requireRoom(reserve + 2L * job.input.size());
          String id = job.id;
          // Before the lock, so that a large input holds up no other job.
          StoredInputs.addParts(sql, id, job.input);
          sql.lockQueue();
          Optional<JobRow> earlier = jobs(sql, "key = ?", job.key).stream().findFirst();
          if (earlier.isPresent()
              || sql.count("jobs WHERE " + UNFINISHED) >= maxUnfinished
              || hasItsShare(sql, job.author, maxEach)) {
            StoredInputs.delete(sql, id);
            return earlier;
          }
          sql.update(
              "INSERT INTO jobs (id, key, fingerprint, reply_key, name, spec, series, memory, author, created) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
              id,
              job.key,
              job.fingerprint,
              job.replyKey,
              job.name,
              job.spec,
              job.series,
              job.memory,
              job.author,
              System.currentTimeMillis());
          StoredInputs.finish(sql, id, job.input);
          return jobs(sql, "id = ?", id).stream().findFirst();
        });
  }

  /** Without named tokens, callers cannot be told apart, and each may fill the queue. */
  private static boolean hasItsShare(Sql sql, String author, int maxEach) {
    return sql.count("tokens") > 0
        && sql.count("jobs WHERE author = ? AND " + UNFINISHED, author) >= maxEach;
  }

  public boolean hasItsShare(String author, int maxEach) {
    return database.read(sql -> hasItsShare(sql, author, maxEach));
  }

  private static List<JobRow> jobs(Sql sql, String condition, @Nullable Object... values) {
    return sql.query("SELECT * FROM jobs WHERE " + condition, row -> JobRow.read(sql, row), values);
  }

  public Optional<JobRow> withId(String id) {
    return database.read(sql -> jobs(sql, "id = ?", id)).stream().findFirst();
  }

  public Optional<JobRow> withKey(@Nullable String key) {
    return database.read(sql -> jobs(sql, "key = ?", key)).stream().findFirst();
  }

  /** The newest first, from below a number. */
  public List<JobRow> page(long before, @Nullable State state, int size) {
    String which = "number < ? AND state = coalesce(?, state) ORDER BY number DESC LIMIT ?";
    return database.read(
        sql -> jobs(sql, which, before, state == null ? null : state.title(), size));
  }

  /**
   * The unfinished jobs that no service runs. Authors take turns, and each one's oldest comes
   * first.
   */
  public List<JobRow> unclaimed(int most) {
    String select =
        "SELECT * FROM (SELECT *, row_number() OVER (PARTITION BY author ORDER BY number) AS turn FROM jobs WHERE "
            + UNFINISHED
            + ") AS queued WHERE "
            + Lease.EXPIRED
            + " ORDER BY turn, number LIMIT ?";
    return database.read(sql -> sql.query(select, row -> JobRow.read(sql, row), most));
  }

  public int unfinishedCount() {
    return database.count("jobs WHERE " + UNFINISHED);
  }

  public int count(State state) {
    return database.count("jobs WHERE state = ?", state.title());
  }

  /** Empty if the job has ended. */
  public Optional<Input> input(String id) {
    return new StoredInputs(database).find(id);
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
            StoredInputs.delete(sql, id);
            sql.update("DELETE FROM work WHERE job = ?", id);
            ending.files.forEach((name, body) -> StoredFiles.add(sql, id, name, body.get()));
            int sent = ending.state == State.SUCCEEDED ? published(sql, id) : 0;
            Outbox.add(sql, ending.messages, sent);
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
          String lock = "UPDATE jobs SET published = published WHERE " + Lease.HELD;
          if (sql.update(lock, lease.job(), lease.fence()) == 0) {
            return 0;
          }
          int added = Outbox.add(sql, messages, Math.max(0, published(sql, lease.job()) - first));
          return sql.update(
              "UPDATE jobs SET published = published + ? WHERE id = ?", added, lease.job());
        });
  }

  private static int published(Sql sql, String id) {
    return sql.first("SELECT published FROM jobs WHERE id = ?", row -> row.getInt(1), id).orElse(0);
  }

  /** For a job whose series are counted only once nodes have read them. */
  public void countSeries(String id, int series) {
    database.update("UPDATE jobs SET series = ? WHERE id = ?", series, id);
  }

  public List<String> fileNames(String id) {
    return database.query(
        "SELECT name FROM files WHERE job = ? ORDER BY name", row -> row.getString(1), id);
  }

  /** Gzipped. */
  public Optional<Supplier<InputStream>> file(String id, String name) {
    return new StoredFiles(database).find(id, name);
  }

  public boolean delete(String id) {
    return database.update("DELETE FROM jobs WHERE id = ?", id) > 0;
  }

  /**
   * Deletes a few of the jobs that ended before a time, so that other writes need not wait. Returns
   * how many.
   */
  public int deleteSomeEndedBefore(Instant time) {
    return database.update(
        "DELETE FROM jobs WHERE id IN (SELECT id FROM jobs WHERE finished < ? LIMIT 50)",
        time.toEpochMilli());
  }
}
