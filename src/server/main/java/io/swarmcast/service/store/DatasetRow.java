package io.swarmcast.service.store;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A stored dataset.
 *
 * @param id is never used again, as a name may be
 * @param definition its options as JSON, as {@code layout} and {@code state} are
 * @param values how many it has taken, corrections included
 * @param askedVersion its version when a refit was last asked for
 * @param overrideChanges rises whenever an override is made, ended or contested
 * @param state what its keeper remembers; null before the first turn
 * @param touchesSeen the {@code touches} that its keeper has dealt with
 * @param events the number of its last event
 */
public record DatasetRow(
    String id,
    String name,
    String definition,
    @Nullable String layout,
    long version,
    long touches,
    long values,
    int series,
    long refitsAsked,
    long askedVersion,
    long overrideChanges,
    String author,
    Instant created,
    @Nullable String state,
    long touchesSeen,
    long events) {

  static List<DatasetRow> where(Sql sql, String condition, @Nullable Object... values) {
    return sql.query(
        "SELECT d.*, k.state, k.touches AS touches_seen, k.events FROM datasets d JOIN dataset_keeping k ON k.dataset = d.id WHERE "
            + condition,
        row ->
            new DatasetRow(
                row.getString("id"),
                row.getString("name"),
                sql.text(row, "definition"),
                sql.textOrNull(row, "layout"),
                row.getLong("version"),
                row.getLong("touches"),
                row.getLong("value_count"),
                row.getInt("series"),
                row.getLong("refits_asked"),
                row.getLong("asked_version"),
                row.getLong("override_changes"),
                row.getString("author"),
                Instant.ofEpochMilli(row.getLong("created")),
                sql.textOrNull(row, "state"),
                row.getLong("touches_seen"),
                row.getLong("events")),
        values);
  }

  /** Until the transaction ends, nobody else changes it. */
  static Optional<DatasetRow> locked(Sql sql, String name) {
    return sql.update("UPDATE datasets SET touches = touches WHERE name = ?", name) == 0
        ? Optional.empty()
        : where(sql, "d.name = ?", name).stream().findFirst();
  }
}
