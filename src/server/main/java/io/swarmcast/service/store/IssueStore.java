package io.swarmcast.service.store;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads what the keepers of datasets have written: forecasts, alerts, events and the state of each
 * series.
 */
public record IssueStore(Database database) {
  /** A series' state, as of the version and the generation of its last forecast. */
  public record FollowedRow(
      String id, int place, long version, long generation, @Nullable String problem, byte[] body) {}

  /** A warning about a series' forecast, or why it has none. */
  public record Problem(String id, String reason) {}

  /** Events are numbered from 1 in each dataset. */
  public record EventRow(long number, String type, String body) {}

  /** A series' current distribution, and the size of its latest errors one step ahead. */
  public record OutlookRow(String id, double recentError, byte[] body) {}

  /** A series and its position among the dataset's. */
  public record Placed(String id, int place) {}

  private record Issued(int place, byte @Nullable [] body) {}

  public List<FollowedRow> followed(String dataset, Collection<String> ids) {
    return database.read(
        sql ->
            sql.queryEach(
                "SELECT * FROM dataset_followed WHERE dataset = ? AND series IN " + Sql.LIST,
                row ->
                    new FollowedRow(
                        sql.text(row, "series"),
                        row.getInt("place"),
                        row.getLong("version"),
                        row.getLong("generation"),
                        sql.textOrNull(row, "problem"),
                        row.getBytes("body")),
                ids,
                dataset));
  }

  /** Of all series that have been followed, in order. */
  public List<String> ids(String dataset) {
    return database.read(
        sql ->
            sql.query(
                "SELECT series FROM dataset_followed WHERE dataset = ? ORDER BY place",
                row -> sql.text(row, "series"),
                dataset));
  }

  /**
   * For each of some series that has one, its last forecast up to a version and a generation; in
   * the order of the series.
   */
  public List<byte[]> forecasts(
      String dataset, Collection<String> ids, long version, long generation) {
    String select =
        """
        SELECT f.place, (
          SELECT i.body FROM dataset_forecasts i WHERE i.dataset = f.dataset AND i.series = f.series AND i.version <= ? AND i.generation <= ?
          ORDER BY i.version DESC, i.generation DESC LIMIT 1)
        FROM dataset_followed f WHERE f.dataset = ? AND f.series IN\s"""
            + Sql.LIST;
    return database
        .read(
            sql ->
                sql.queryEach(
                    select,
                    row -> new Issued(row.getInt(1), row.getBytes(2)),
                    ids,
                    version,
                    generation,
                    dataset))
        .stream()
        .sorted(Comparator.comparingInt(Issued::place))
        .map(Issued::body)
        .filter(Objects::nonNull)
        .toList();
  }

  /** All of one series that are kept, in the order in which they were issued. */
  public List<byte[]> allForecasts(String dataset, String id) {
    return database.query(
        "SELECT body FROM dataset_forecasts WHERE dataset = ? AND series = ? ORDER BY version, generation",
        row -> row.getBytes(1),
        dataset,
        id);
  }

  /** The next of those that have been followed, after a position. */
  public List<Placed> idsAfter(String dataset, long place, int most) {
    return database.read(
        sql ->
            sql.query(
                "SELECT series, place FROM dataset_followed WHERE dataset = ? AND place > ? ORDER BY place LIMIT ?",
                row -> new Placed(sql.text(row, "series"), row.getInt("place")),
                dataset,
                place,
                most));
  }

  /** Of those series that have a forecast, in no order. */
  public List<OutlookRow> outlooks(String dataset, Collection<String> ids) {
    return database.read(
        sql ->
            sql.queryEach(
                "SELECT * FROM dataset_outlooks WHERE dataset = ? AND series IN " + Sql.LIST,
                outlookReader(sql),
                ids,
                dataset));
  }

  public List<OutlookRow> largestErrors(String dataset, int most) {
    return database.read(
        sql ->
            sql.query(
                "SELECT * FROM dataset_outlooks WHERE dataset = ? AND recent_error > 0 ORDER BY recent_error DESC, series DESC LIMIT ?",
                outlookReader(sql),
                dataset,
                most));
  }

  private static Sql.Row<OutlookRow> outlookReader(Sql sql) {
    return row ->
        new OutlookRow(
            sql.text(row, "series"), row.getDouble("recent_error"), row.getBytes("body"));
  }

  /** The alerts about values from a time on, the latest first. */
  public List<String> alertsSince(String dataset, long time, int most) {
    return database.read(
        sql ->
            sql.query(
                "SELECT body FROM dataset_alerts WHERE dataset = ? AND value_time >= ? ORDER BY value_time DESC, series LIMIT ?",
                row -> sql.text(row, "body"),
                dataset,
                time,
                most));
  }

  public int alertCountSince(String dataset, long time) {
    return database.count("dataset_alerts WHERE dataset = ? AND value_time >= ?", dataset, time);
  }

  public List<Problem> problems(String dataset, int most) {
    return database.read(
        sql ->
            sql.query(
                "SELECT series, problem FROM dataset_followed WHERE dataset = ? AND problem IS NOT NULL ORDER BY place LIMIT ?",
                row -> new Problem(sql.text(row, "series"), sql.text(row, "problem")),
                dataset,
                most));
  }

  public int problemCount(String dataset) {
    return database.count("dataset_followed WHERE dataset = ? AND problem IS NOT NULL", dataset);
  }

  /**
   * Those that versions after one have raised, as JSON, the oldest first. With no ids, they are of
   * all series.
   */
  public List<String> alerts(String dataset, Collection<String> ids, long after) {
    String select = "SELECT body FROM dataset_alerts WHERE dataset = ? AND version > ?";
    String order = " ORDER BY version, value_time, series";
    return database.read(
        sql ->
            ids.isEmpty()
                ? sql.query(select + order, row -> sql.text(row, "body"), dataset, after)
                : sql.queryEach(
                    select + " AND series IN " + Sql.LIST + order,
                    row -> sql.text(row, "body"),
                    ids,
                    dataset,
                    after));
  }

  public List<EventRow> events(String dataset, long after, int most) {
    return database.read(
        sql ->
            sql.query(
                "SELECT number, type, body FROM dataset_events WHERE dataset = ? AND number > ? ORDER BY number LIMIT ?",
                row -> new EventRow(row.getLong(1), row.getString(2), sql.text(row, "body")),
                dataset,
                after,
                most));
  }
}
