package io.swarmcast.modelfile;

import com.fasterxml.jackson.databind.ObjectWriter;
import io.swarmcast.core.Memo;
import io.swarmcast.pipeline.Split;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What a saved model has for the series of one partition. All but the kins go by id.
 *
 * @param lines the entries that are yet to be parsed
 * @param kins by frequency, for the series that the model has not seen
 */
public record ModelPart(
    String name,
    SharedMatrices shared,
    Map<String, ModelFile.Entry> entries,
    Map<String, byte[]> lines,
    Map<String, Kin> kins,
    Map<String, String> obstacles,
    Map<String, double[]> holdoutErrors,
    Memo<ModelCheck> check) {
  /** With lines only, in which the shared matrices are not repeated. */
  public ModelPart portable() {
    Map<String, byte[]> all = new HashMap<>(lines);
    ObjectWriter writer = ModelFormat.writer(shared.all());
    for (Map.Entry<String, ModelFile.Entry> entry : entries.entrySet()) {
      try {
        all.put(entry.getKey(), writer.writeValueAsBytes(entry.getValue()));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return new ModelPart(name, shared, Map.of(), all, kins, obstacles, holdoutErrors, check);
  }

  /** {@code obstacle} is why the job cannot forecast the series, whatever the model has. */
  public PredictUnit unitOf(Split split, Optional<String> obstacle, PredictUnit.Options options) {
    String why = obstacle.orElse(obstacles.getOrDefault(split.id(), ""));
    byte[] line = lines.get(split.id());
    ModelFile.Entry entry =
        !why.isEmpty()
            ? null
            : line == null
                ? entries.get(split.id())
                : ModelLines.parse(
                    line,
                    shared.all(),
                    check.get(() -> new ModelCheck(options.maxHistory())),
                    name);
    Kin kin =
        entry == null && why.isEmpty() ? kins.get(split.observed().timeline().frequency()) : null;
    return new PredictUnit(
        split, entry, kin, why, options, holdoutErrors.getOrDefault(split.id(), new double[0]));
  }
}
