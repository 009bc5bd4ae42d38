package io.swarmcast.service.datasets;

import io.swarmcast.core.Settings;
import io.swarmcast.live.Layout;
import io.swarmcast.service.access.Names;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.store.DatasetRow;
import io.swarmcast.service.store.DatasetStore;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Finds datasets. Their options are parsed once, since every arrival needs them. */
public final class Datasets {
  private static final int MAX_PARSED = 256;

  private final DatasetStore store;
  private final Settings machine;
  private final Map<String, Definition> parsed = new ConcurrentHashMap<>();

  public Datasets(DatasetStore store, Settings machine) {
    this.store = store;
    this.machine = machine;
  }

  public Optional<Dataset> named(String name) {
    return Names.isOne(name) ? store.named(name).map(this::of) : Optional.empty();
  }

  public Optional<Dataset> withId(String id) {
    return store.withId(id).map(this::of);
  }

  public boolean exists(String id) {
    return store.exists(id);
  }

  public List<Dataset> all() {
    return store.all().stream().map(this::of).toList();
  }

  Dataset of(DatasetRow row) {
    if (parsed.size() > MAX_PARSED) {
      parsed.clear();
    }
    return new Dataset(
        row,
        parsed.computeIfAbsent(
            row.definition(),
            text -> Definition.of(Json.read(text, StoredDefinition.class), machine)),
        row.layout() == null ? Layout.EMPTY : Json.read(row.layout(), StoredLayout.class).layout(),
        row.state() == null ? new Keeping() : Json.read(row.state(), Keeping.class));
  }
}
