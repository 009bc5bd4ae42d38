package io.swarmcast.service.store;

import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The overrides of datasets, each as JSON under a number that its dataset never uses again. */
public record OverrideStore(Database database) {
  /** {@code lastTime} is that of the last step that it covers. */
  public record Row(long number, String series, long lastTime, String body) {}

  /** Those of some series or, with none, of all; the oldest first. */
  public List<String> of(String dataset, Collection<String> series) {
    String select = "SELECT body FROM dataset_overrides WHERE dataset = ?";
    return database.read(
        sql ->
            series.isEmpty()
                ? sql.query(select + " ORDER BY number", row -> sql.text(row, "body"), dataset)
                : sql.queryEach(
                    select + " AND series IN " + Sql.LIST + " ORDER BY number",
                    row -> sql.text(row, "body"),
                    series,
                    dataset));
  }

  public Optional<String> numbered(String dataset, long number) {
    return database.read(
        sql ->
            sql.first(
                "SELECT body FROM dataset_overrides WHERE dataset = ? AND number = ?",
                row -> sql.text(row, "body"),
                dataset,
                number));
  }

  public List<String> changedAfter(String dataset, long changes) {
    return database.read(
        sql ->
            sql.query(
                "SELECT body FROM dataset_overrides WHERE dataset = ? AND changed > ? ORDER BY changed, number",
                row -> sql.text(row, "body"),
                dataset,
                changes));
  }

  public int count(String dataset) {
    return database.count("dataset_overrides WHERE dataset = ?", dataset);
  }

  /**
   * Writes all of the rows, unless somebody else has changed the overrides since the dataset was
   * read. New rows take the numbers after its {@code overrideChanges}.
   */
  public boolean write(DatasetRow seen, List<Row> rows, String author) {
    long changes = seen.overrideChanges() + rows.size();
    return database.write(
        sql -> {
          if (sql.update(
                  "UPDATE datasets SET override_changes = ? WHERE id = ? AND override_changes = ?",
                  changes,
                  seen.id(),
                  seen.overrideChanges())
              == 0) {
            return false;
          }
          sql.updateAll(
              "INSERT INTO dataset_overrides VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (dataset, number) DO UPDATE SET changed = excluded.changed, body = excluded.body",
              rows,
              one ->
                  Sql.row(
                      seen.id(),
                      one.number,
                      one.series,
                      one.lastTime,
                      changes,
                      System.currentTimeMillis(),
                      one.body));
          DatasetStore.touch(sql, seen.name(), "overrides", author);
          return true;
        });
  }
}
