package io.swarmcast.service.datasets;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.io.read.SeriesReader;
import io.swarmcast.job.JobSpec;
import io.swarmcast.service.connections.Connections;
import io.swarmcast.service.jobs.JobDocument;
import io.swarmcast.service.jobs.RequestOptions;
import io.swarmcast.service.jobs.StoredSpec;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A dataset's options in the database. As a job's, they hold every setting, so that new defaults
 * change no dataset.
 *
 * @param own the options that only a dataset has, where they were given
 * @param events as in a job's JSON, and so is the {@code lifecycle}
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record StoredDefinition(
    StoredSpec job,
    Map<String, String> own,
    @Nullable JsonNode events,
    @Nullable JsonNode lifecycle) {
  private static final List<String> OWN =
      List.of("refit", "zone", "poll", "retention", "alert-level", "max-gap");
  private static final int MAX_BYTES = 1 << 20;

  /** From the body of a PUT. */
  static StoredDefinition read(byte[] body, Settings base, Connections connections) {
    if (body.length > MAX_BYTES) {
      throw new RefusedException(
          "a dataset's options may have at most 1 MB. Send its data to /observations.");
    }
    Map<String, String> own = new TreeMap<>();
    JobDocument.Options document = JobDocument.readOptions(body, OWN, own::put);
    RequestOptions options = document.options();
    JobSpec spec = options.spec(base, null);
    if (spec.kind() != JobSpec.Kind.FORECAST) {
      throw new RefusedException(
          "a dataset's kind can only be forecast. Leave it out; its accuracy is tracked in any case.");
    }
    var unusedReader = new SeriesReader(spec.settings());
    options.checkConnections(connections);
    Optional.ofNullable(options.source()).ifPresent(connections::source);
    StoredDefinition stored =
        new StoredDefinition(
            StoredSpec.of(spec, options), own, document.events(), document.lifecycle());
    var unused = Definition.of(stored, base);
    return stored;
  }
}
