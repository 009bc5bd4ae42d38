package io.swarmcast.service.store;

import java.util.List;
import java.util.function.Function;

/** What a dataset's keeper can write in one transaction. */
public final class KeptWrites {
  private final Sql sql;
  private final String dataset;
  private final long now = System.currentTimeMillis();

  KeptWrites(Sql sql, String dataset) {
    this.sql = sql;
    this.dataset = dataset;
  }

  /** Each series' state, and its forecast of that version and generation. */
  public void issue(List<IssueStore.FollowedRow> series, Function<String, byte[]> forecasts) {
    sql.updateAll(
        "INSERT INTO dataset_followed VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (dataset, series) DO UPDATE SET place = excluded.place, version = excluded.version, generation = excluded.generation, problem = excluded.problem, body = excluded.body",
        series,
        one ->
            Sql.row(
                dataset,
                one.id(),
                one.place(),
                one.version(),
                one.generation(),
                one.problem(),
                one.body()));
    sql.updateAll(
        "UPDATE dataset_forecasts SET replaced = ? WHERE dataset = ? AND series = ? AND version = (SELECT max(version) FROM dataset_forecasts WHERE dataset = ? AND series = ?) AND coalesce(replaced, 0) = 0",
        series,
        one -> Sql.row(now, dataset, one.id(), dataset, one.id()));
    sql.updateAll(
        "INSERT INTO dataset_forecasts VALUES (?, ?, ?, ?, ?, NULL, ?) ON CONFLICT (dataset, series, version, generation) DO UPDATE SET replaced = NULL, body = excluded.body",
        series,
        one ->
            Sql.row(
                dataset,
                one.id(),
                one.version(),
                one.generation(),
                now,
                forecasts.apply(one.id())));
  }

  /** Puts these outlooks in the place of those that some series had. */
  public void replaceOutlooks(List<String> series, List<IssueStore.OutlookRow> fresh) {
    sql.updateAll(
        "DELETE FROM dataset_outlooks WHERE dataset = ? AND series = ?",
        series,
        id -> Sql.row(dataset, id));
    sql.updateAll(
        "INSERT INTO dataset_outlooks VALUES (?, ?, ?, ?)",
        fresh,
        one -> Sql.row(dataset, one.id(), one.recentError(), one.body()));
  }

  /** For the items and the sums that only an earlier lifecycle had. */
  public void forget(List<String> series) {
    for (String table : List.of("followed", "outlooks", "forecasts")) {
      sql.updateAll(
          "DELETE FROM dataset_" + table + " WHERE dataset = ? AND series = ?",
          series,
          id -> Sql.row(dataset, id));
    }
  }

  /** Deletes the overrides that were made before a time, and whose last step is before another. */
  public void expireOverrides(long madeBefore, long endedBefore) {
    sql.update(
        "DELETE FROM dataset_overrides WHERE dataset = ? AND created < ? AND last_time < ?",
        dataset,
        madeBefore,
        endedBefore);
  }

  public void withdrawAlert(String series, long time) {
    sql.update(
        "DELETE FROM dataset_alerts WHERE dataset = ? AND series = ? AND value_time = ?",
        dataset,
        series,
        time);
  }

  public void raiseAlert(String series, long time, long version, String body) {
    withdrawAlert(series, time);
    sql.update(
        "INSERT INTO dataset_alerts VALUES (?, ?, ?, ?, ?, ?)",
        dataset,
        series,
        time,
        version,
        now,
        body);
  }

  /** Returns its number. */
  public long addEvent(String type, String body) {
    sql.update("UPDATE dataset_keeping SET events = events + 1 WHERE dataset = ?", dataset);
    long number =
        sql.query(
                "SELECT events FROM dataset_keeping WHERE dataset = ?",
                row -> row.getLong(1),
                dataset)
            .get(0);
    sql.update(
        "INSERT INTO dataset_events VALUES (?, ?, ?, ?, ?)", dataset, number, type, now, body);
    return number;
  }

  public void send(List<Outbox.Message> messages) {
    Outbox.add(sql, messages, 0);
  }

  /** Copies a job's file as the dataset's model, under the job's id. It outlasts the job. */
  public void adoptModel(String job, String file) {
    sql.update("INSERT INTO models VALUES (?, NULL, ?, '{}', '', ?)", job, dataset, now);
    if (!ModelStore.copyParts(sql, job, job, file)) {
      throw new IllegalStateException("the refit's job was deleted before its model was taken");
    }
  }

  public void dropModelsBut(String id) {
    sql.update("DELETE FROM models WHERE dataset = ? AND id <> ?", dataset, id);
  }

  /**
   * Deletes the forecasts that were replaced before a time, and the other records from before it.
   * The history can still be had as of the version that it returns, and of any later one.
   *
   * @param needed the earliest version that a refit or an update still needs
   */
  public long expire(long before, long eventsBefore, long needed) {
    long oldest =
        sql.query(
                "SELECT coalesce(max(version), 0) FROM dataset_changes WHERE dataset = ? AND created < ?",
                row -> row.getLong(1),
                dataset,
                before)
            .get(0);
    long lacking =
        sql.query(
                "SELECT coalesce(max(version), 0) FROM dataset_forecasts WHERE dataset = ? AND replaced < ?",
                row -> row.getLong(1),
                dataset,
                before)
            .get(0);
    oldest = Math.min(needed, Math.max(oldest, lacking));
    sql.update("DELETE FROM dataset_forecasts WHERE dataset = ? AND replaced < ?", dataset, before);
    sql.update("DELETE FROM dataset_revisions WHERE dataset = ? AND version <= ?", dataset, oldest);
    sql.update(
        "DELETE FROM dataset_changes WHERE dataset = ? AND created < ? AND version < ?",
        dataset,
        before,
        oldest);
    sql.update("DELETE FROM dataset_alerts WHERE dataset = ? AND created < ?", dataset, before);
    sql.update(
        "DELETE FROM dataset_events WHERE dataset = ? AND created < ?", dataset, eventsBefore);
    return oldest;
  }
}
