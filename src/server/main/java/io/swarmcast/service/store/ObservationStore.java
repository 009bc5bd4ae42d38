package io.swarmcast.service.store;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The observations of datasets: each series' history as it stands, in pages, and what each version
 * changed in it.
 */
public record ObservationStore(Database database) {
  /** {@code place} counts the series in the order in which they came. */
  public record SeriesRow(String id, int place, long firstTime, long lastValueTime) {}

  /** Some rows of a series, whose times are all before {@code end}. */
  public record Page(String series, long end, byte[] body) {}

  /** The rows of a series that a version changed, as they were before it. */
  public record Revision(String series, long version, byte[] body) {}

  /** A dataset's figures after some arrivals. */
  public record Totals(String layout, long version, long touches, long values, int series) {}

  /** In one transaction. {@code room} is the bytes that must be free on the disk. */
  public <T> T write(long room, Function<Writing, T> work) {
    return database.write(
        sql -> {
          database.requireRoom(room);
          return work.apply(new Writing(sql));
        });
  }

  /** What an arrival can do in its transaction. */
  public static final class Writing {
    private final Sql sql;

    private Writing(Sql sql) {
      this.sql = sql;
    }

    /** Several must be locked in the order of their names. */
    public Optional<DatasetRow> lock(String name) {
      return DatasetRow.locked(sql, name);
    }

    public List<SeriesRow> series(String dataset, Collection<String> ids) {
      return withIds(sql, dataset, ids);
    }

    public List<SeriesRow> allSeries(String dataset) {
      return seriesWhere(sql, "ORDER BY place", dataset);
    }

    /** Those that may hold a row from that time on. */
    public List<Page> pages(String dataset, Collection<String> ids, long from) {
      return pagesOf(sql, dataset, ids, from);
    }

    public void replacePages(String dataset, List<Page> old, List<Page> fresh) {
      sql.updateAll(
          "DELETE FROM dataset_pages WHERE dataset = ? AND series = ? AND end_time = ?",
          old,
          page -> Sql.row(dataset, page.series, page.end));
      sql.updateAll(
          "INSERT INTO dataset_pages VALUES (?, ?, ?, ?)",
          fresh,
          page -> Sql.row(dataset, page.series, page.end, page.body));
    }

    public void save(
        String dataset,
        Totals totals,
        List<SeriesRow> series,
        List<Revision> revisions,
        List<DatasetStore.Change> changes) {
      sql.updateAll(
          "INSERT INTO dataset_series VALUES (?, ?, ?, ?, ?) ON CONFLICT (dataset, series) DO UPDATE SET first_time = excluded.first_time, last_value_time = excluded.last_value_time",
          series,
          one -> Sql.row(dataset, one.id, one.place, one.firstTime, one.lastValueTime));
      sql.updateAll(
          "INSERT INTO dataset_revisions VALUES (?, ?, ?, ?)",
          revisions,
          one -> Sql.row(dataset, one.series, one.version, one.body));
      sql.updateAll(
          "INSERT INTO dataset_changes VALUES (?, ?, ?, ?, ?, ?, ?)",
          changes,
          one ->
              Sql.row(
                  dataset,
                  one.number(),
                  one.version(),
                  one.kind(),
                  one.rows(),
                  one.author(),
                  one.at().toEpochMilli()));
      sql.update(
          "UPDATE datasets SET layout = ?, version = ?, touches = ?, value_count = ?, series = ? WHERE id = ?",
          totals.layout,
          totals.version,
          totals.touches,
          totals.values,
          totals.series,
          dataset);
    }

    /**
     * Moves a partition's offset on, and returns where it stood. Partitions are locked before
     * datasets, and in order too.
     */
    public long advance(String partition, long next) {
      sql.update(
          "INSERT INTO kafka_offsets VALUES (?, 0) ON CONFLICT (source) DO UPDATE SET next_offset = kafka_offsets.next_offset",
          partition);
      long before =
          sql.first(
                  "SELECT next_offset FROM kafka_offsets WHERE source = ?",
                  row -> row.getLong(1),
                  partition)
              .orElse(0L);
      sql.update(
          "UPDATE kafka_offsets SET next_offset = ? WHERE source = ?",
          Math.max(before, next),
          partition);
      return before;
    }

    public void send(Outbox.Message message) {
      Outbox.add(sql, List.of(message), 0);
    }
  }

  /** Those that it has, in no order. */
  public List<SeriesRow> series(String dataset, Collection<String> ids) {
    return database.read(sql -> withIds(sql, dataset, ids));
  }

  public List<SeriesRow> allSeries(String dataset) {
    return database.read(sql -> seriesWhere(sql, "ORDER BY place", dataset));
  }

  /** Those whose last value lies between two times, which do not count; the latest first. */
  public List<SeriesRow> endingBetween(String dataset, long after, long before, int most) {
    return database.read(
        sql ->
            sql.query(
                "SELECT * FROM dataset_series WHERE dataset = ? AND last_value_time > ? AND last_value_time < ? ORDER BY last_value_time DESC LIMIT ?",
                seriesReader(sql),
                dataset,
                after,
                before,
                most));
  }

  /** Those that the versions after one, up to another, have changed; in order. */
  public List<SeriesRow> changed(String dataset, long after, long upTo) {
    List<String> ids =
        database.read(
            sql ->
                sql.query(
                    "SELECT series FROM dataset_revisions WHERE dataset = ? AND version > ? AND version <= ?",
                    row -> sql.text(row, "series"),
                    dataset,
                    after,
                    upTo));
    return series(dataset, new HashSet<>(ids)).stream()
        .sorted(Comparator.comparingInt(SeriesRow::place))
        .toList();
  }

  public List<Page> pages(String dataset, Collection<String> ids) {
    return database.read(sql -> pagesOf(sql, dataset, ids, Long.MIN_VALUE));
  }

  /** Read after the pages, these cover whatever has changed in them. */
  public List<Revision> revisions(String dataset, Collection<String> ids, long after) {
    return database.read(
        sql ->
            sql.queryEach(
                "SELECT series, version, body FROM dataset_revisions WHERE dataset = ? AND version > ? AND series IN "
                    + Sql.LIST,
                row -> new Revision(sql.text(row, "series"), row.getLong(2), row.getBytes(3)),
                ids,
                dataset,
                after));
  }

  private static List<SeriesRow> withIds(Sql sql, String dataset, Collection<String> ids) {
    return sql.queryEach(
        "SELECT * FROM dataset_series WHERE dataset = ? AND series IN " + Sql.LIST,
        seriesReader(sql),
        ids,
        dataset);
  }

  private static List<SeriesRow> seriesWhere(Sql sql, String rest, String dataset) {
    return sql.query(
        "SELECT * FROM dataset_series WHERE dataset = ? " + rest, seriesReader(sql), dataset);
  }

  private static Sql.Row<SeriesRow> seriesReader(Sql sql) {
    return row ->
        new SeriesRow(
            sql.text(row, "series"),
            row.getInt("place"),
            row.getLong("first_time"),
            row.getLong("last_value_time"));
  }

  private static List<Page> pagesOf(Sql sql, String dataset, Collection<String> ids, long from) {
    return sql.queryEach(
        "SELECT series, end_time, body FROM dataset_pages WHERE dataset = ? AND end_time > ? AND series IN "
            + Sql.LIST,
        row -> new Page(sql.text(row, "series"), row.getLong(2), row.getBytes(3)),
        ids,
        dataset,
        from);
  }
}
