package io.swarmcast.modelfile;

import io.swarmcast.core.LazyList;
import io.swarmcast.core.Memo;
import io.swarmcast.core.Text;
import io.swarmcast.stats.Indices;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds what a saved model has for some series. Any thread may use it. */
public final class ModelIndex {
  private static final Pattern UUID_PARTS =
      Pattern.compile(
          "(\\p{XDigit}{8})-(\\p{XDigit}{4})-(\\p{XDigit}{4})-(\\p{XDigit}{4})-(\\p{XDigit}{12})");

  private final ModelFile file;
  private final SharedMatrices shared;
  private final List<String> ids;
  private final List<String> frequencies;
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<String, Optional<Kin>> kins = new ConcurrentHashMap<>();

  public ModelIndex(ModelFile file) {
    this.file = file;
    shared = new SharedMatrices(file.shared());
    if (file.series() instanceof ModelLines lines) {
      ids = lines.ids();
      frequencies = lines.frequencies();
    } else {
      ids = file.series().stream().map(ModelFile.Entry::id).toList();
      frequencies = file.series().stream().map(ModelFile.Entry::frequency).toList();
    }
    IntStream.range(0, ids.size()).forEach(at -> positions.put(ids.get(at), at));
  }

  public List<String> ids() {
    return ids;
  }

  public boolean knows(String id) {
    return positionOf(id) != null;
  }

  /** Release 0.2 read Parquet's UUIDs without their dashes, and its models know them so. */
  private @Nullable Integer positionOf(String id) {
    return positions.containsKey(id)
        ? positions.get(id)
        : positions.get(UUID_PARTS.matcher(id).replaceAll("$1$2$3$4$5"));
  }

  private Optional<Kin> kinOf(String frequency) {
    return kins.computeIfAbsent(
        frequency,
        unseen -> {
          int[] alike = Indices.where(ids.size(), at -> frequencies.get(at).equals(frequency));
          return alike.length == 0
              ? Optional.empty()
              : Kin.of(LazyList.of(alike.length, at -> file.series().get(alike[at])));
        });
  }

  /** Why the model cannot serve a series at all, if so. */
  public Optional<String> obstacle(String id, String frequency) {
    Integer position = positionOf(id);
    if (position == null) {
      return kinOf(frequency).isPresent()
          ? Optional.empty()
          : Optional.of(
              "the model does not know it; it knows "
                  + Text.some(LazyList.of(ids.size(), at -> Text.quote(ids.get(at))), 3)
                  + ", and has nothing that it learned across series of this frequency. Train a model that includes it");
    }
    return frequency.equals(frequencies.get(position))
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "its frequency is %s, but the model's is %s. Give data of that frequency, or name it with --frequency",
                frequency, frequencies.get(position)));
  }

  /**
   * {@code series} has the frequency of each, by id. A large model's entries are left for a worker
   * to parse.
   */
  public ModelPart partFor(Map<String, String> series) {
    return partFor(series, file.series() instanceof ModelLines large ? large : null);
  }

  /** The same part, for use here and now. */
  public ModelPart parsedPartFor(Map<String, String> series) {
    return partFor(series, null);
  }

  private ModelPart partFor(Map<String, String> series, @Nullable ModelLines lines) {
    ModelPart part =
        new ModelPart(
            lines == null ? "the model" : lines.name(),
            shared,
            new HashMap<>(),
            new HashMap<>(),
            new HashMap<>(),
            new HashMap<>(),
            new HashMap<>(),
            new Memo<>());
    series.forEach(
        (id, frequency) -> {
          Integer position = positionOf(id);
          Optional<String> obstacle = obstacle(id, frequency);
          if (obstacle.isPresent()) {
            part.obstacles().put(id, obstacle.get());
          } else if (position == null) {
            part.kins().put(frequency, kinOf(frequency).orElseThrow());
          } else if (lines == null) {
            part.entries().put(id, file.series().get(position));
          } else {
            part.lines().put(id, lines.line(position));
          }
          Optional.ofNullable(file.holdoutErrors().get(id))
              .ifPresent(errors -> part.holdoutErrors().put(id, errors));
        });
    return part;
  }
}
