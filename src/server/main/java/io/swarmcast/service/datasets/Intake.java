package io.swarmcast.service.datasets;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.InputSettings;
import io.swarmcast.io.read.rows.RowBatch;
import io.swarmcast.io.read.rows.RowReader;
import io.swarmcast.live.Layout;
import io.swarmcast.service.access.Names;
import io.swarmcast.service.jobs.JobLimits;
import io.swarmcast.service.jobs.RequestOptions;
import io.swarmcast.service.store.ObservationStore;
import io.swarmcast.service.store.Outbox;
import io.swarmcast.service.store.StoreException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Takes observations, whichever way they came. Any service may, since a dataset's row is locked
 * meanwhile.
 */
public final class Intake {
  /**
   * A message of records that may be for several datasets, at its place in a partition. That is
   * null if it cannot be told from an earlier one of its name.
   */
  public record Message(
      @Nullable String partition,
      long offset,
      String place,
      byte[] value,
      Function<String, Outbox.Message> deadLetter) {}

  private final Datasets datasets;
  private final ObservationStore store;
  private final long reserve;
  private final DatasetMetrics metrics;
  private final Runnable changed;

  /** {@code changed} hears of each arrival once it is stored. */
  public Intake(Histories histories, Settings settings, DatasetMetrics metrics, Runnable changed) {
    datasets = histories.datasets();
    store = histories.store();
    reserve = JobLimits.from(settings).reserve();
    this.metrics = metrics;
    this.changed = changed;
  }

  /** Reads a file for a dataset. {@code reading} may overrule how, for this file alone. */
  public static RowBatch read(Dataset dataset, byte[] file, String name, RequestOptions reading) {
    Layout layout = dataset.layout();
    Settings settings = reading.forReading(dataset.options().settings());
    if (!JsonRecords.areIn(file, layout) || settings.get(InputSettings.AGGREGATE).isPresent()) {
      return new RowReader(settings, layout.columns(), layout.labelled()).read(file, name);
    }
    JsonRecords records = new JsonRecords(dataset, layout);
    JsonRecords.forEach(file, name, records::add);
    return records.batch(name);
  }

  /** Stores all of the batches as one version, or refuses all. Empty if the dataset is gone. */
  public Optional<Receipt> take(Dataset dataset, List<RowBatch> batches, String author) {
    long rows = batches.stream().mapToLong(RowBatch::rows).sum();
    // A row takes about so much, with the write-ahead log.
    Optional<Receipt> receipt =
        store.write(
            reserve + 100 * rows,
            writing ->
                writing
                    .lock(dataset.name())
                    .filter(row -> row.id().equals(dataset.id()))
                    .map(
                        row -> {
                          Staging staging = new Staging(writing, datasets.of(row));
                          staging.accept(staging.check(batches, author));
                          return staging.write();
                        }));
    receipt.ifPresent(this::stored);
    return receipt;
  }

  private void stored(Receipt receipt) {
    metrics.observed(receipt.changed());
    changed.run();
  }

  /**
   * Stores messages in one transaction, each as one version of its dataset or as a dead letter. One
   * that was stored before is passed over. Returns why each dead letter is one, by its place.
   */
  public Map<String, String> take(List<Message> messages, String author) {
    Map<String, String> refused = new LinkedHashMap<>();
    Map<Message, Parsed> parsed = new LinkedHashMap<>();
    messages.forEach(message -> parsed.put(message, Parsed.of(message)));
    List<Receipt> receipts =
        store.write(
            reserve,
            writing -> {
              Map<String, Long> storedUpTo = new HashMap<>();
              messages.stream()
                  .filter(one -> one.partition != null)
                  .collect(
                      Collectors.toMap(
                          one -> requireNonNull(one.partition),
                          one -> one.offset + 1,
                          Math::max,
                          TreeMap::new))
                  .forEach(
                      (partition, next) ->
                          storedUpTo.put(partition, writing.advance(partition, next)));
              Map<String, Staging> stagings = lock(parsed.values(), writing);
              parsed.forEach(
                  (message, records) -> {
                    if (message.offset >= storedUpTo.getOrDefault(message.partition, 0L)) {
                      stage(records, message.place, stagings, author)
                          .ifPresent(
                              reason -> {
                                writing.send(message.deadLetter.apply(reason));
                                refused.put(message.place, reason);
                              });
                    }
                  });
              return stagings.values().stream().map(Staging::write).toList();
            });
    receipts.forEach(this::stored);
    return refused;
  }

  /** A message's records by the name of their dataset, or why it has none. */
  private record Parsed(Map<String, List<JsonRecords.Placed>> byDataset, @Nullable String problem) {
    static Parsed of(Message message) {
      Map<String, List<JsonRecords.Placed>> byDataset = new LinkedHashMap<>();
      try {
        JsonRecords.forEach(
            message.value,
            message.place,
            one ->
                byDataset
                    .computeIfAbsent(
                        one.record().path(JsonRecords.DATASET).asText(),
                        unseen -> new ArrayList<>())
                    .add(one));
      } catch (RuntimeException e) {
        return new Parsed(Map.of(), FailureMessages.of(e));
      }
      return new Parsed(
          byDataset,
          byDataset.isEmpty()
              ? message.place + ": it holds no observation. Send an object, or a list of them."
              : null);
    }
  }

  private Map<String, Staging> lock(Collection<Parsed> messages, ObservationStore.Writing writing) {
    SortedMap<String, Set<String>> ids = new TreeMap<>();
    for (Parsed message : messages) {
      message.byDataset.forEach(
          (name, records) ->
              records.forEach(
                  one ->
                      ids.computeIfAbsent(name, unseen -> new HashSet<>())
                          .add(one.record().path("id").asText())));
    }
    ids.keySet().removeIf(name -> !Names.isOne(name));
    Map<String, Staging> stagings = new LinkedHashMap<>();
    ids.keySet()
        .forEach(
            name ->
                writing
                    .lock(name)
                    .ifPresent(row -> stagings.put(name, new Staging(writing, datasets.of(row)))));
    stagings.forEach((name, staging) -> staging.expect(ids.getOrDefault(name, Set.of())));
    return stagings;
  }

  /** Why none of the message is taken, if so. */
  private static Optional<String> stage(
      Parsed message, String place, Map<String, Staging> stagings, String author) {
    Map<Staging, Staging.Delivery> checked = new LinkedHashMap<>();
    try {
      message.byDataset.forEach(
          (name, records) -> {
            Staging staging = stagings.get(name);
            if (staging == null) {
              throw RefusedException.of(
                  "%s: there is no dataset %s. Name one in the field dataset, or make it first with PUT /v1/datasets/NAME.",
                  records.get(0).place(), Text.quote(name));
            }
            JsonRecords rows = new JsonRecords(staging.dataset(), staging.layout());
            records.forEach(rows::add);
            checked.put(staging, staging.check(List.of(rows.batch(place)), author));
          });
    } catch (StoreException | CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      // Even a fault of our own must not make one record block all behind it.
      return Optional.of(FailureMessages.of(e));
    }
    checked.forEach(Staging::accept);
    return Optional.ofNullable(message.problem);
  }
}
