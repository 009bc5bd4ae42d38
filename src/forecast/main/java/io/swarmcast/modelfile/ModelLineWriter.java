package io.swarmcast.modelfile;

import com.fasterxml.jackson.databind.ObjectWriter;
import io.swarmcast.core.Content;
import io.swarmcast.pipeline.SplitOutcome;
import java.util.List;

/** Writes the lines of some series of a saved model, on the node that has fitted them. */
public record ModelLineWriter(SharedMatrices shared, int maxHistory) {
  public static ModelLineWriter of(ModelFile head) {
    return new ModelLineWriter(new SharedMatrices(head.shared()), head.maxHistory());
  }

  public List<Content> linesOf(List<SplitOutcome> outcomes) {
    ObjectWriter writer = ModelFormat.writer(shared.all());
    return ModelFile.entriesOf(outcomes, maxHistory).stream()
        .<Content>map(entry -> out -> writer.writeValue(out, entry))
        .toList();
  }
}
