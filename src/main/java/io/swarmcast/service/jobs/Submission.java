package io.swarmcast.service.jobs;

import io.swarmcast.core.Digests;
import io.swarmcast.core.Settings;
import io.swarmcast.io.read.Reading;
import io.swarmcast.io.read.SeriesReader;
import io.swarmcast.job.JobSpec;
import io.swarmcast.series.Series;
import io.swarmcast.service.store.JobStore;
import java.io.ByteArrayInputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A job as it was sent.
 *
 * @param query the options that came with a file; null if the body is the JSON of a job
 * @param key sending it again under this key gives the same job
 * @param replyKey the key for its results on Kafka, if they are wanted there
 */
public record Submission(
    byte[] body, @Nullable RequestOptions query, @Nullable String key, @Nullable String replyKey) {
  String fingerprint() {
    return HexFormat.of()
        .formatHex(Digests.sha256(query == null ? new byte[0] : query.canonical(), body));
  }

  /** Makes every check that the command line would make before it trains. */
  JobStore.Arrival check(Settings base) {
    JobDocument document =
        query == null ? JobDocument.read(body, base) : new JobDocument(query, List.of());
    JobSpec spec = document.options().spec(base);
    String name = document.options().name(query == null ? "the request" : "the upload");
    JobStore.Input input = new JobStore.Input(query != null, body);
    List<Series> series =
        input.isFile() ? read(input, name, spec.settings()).series() : document.series();
    var unused = spec.request(series).workflow();
    return new JobStore.Arrival(
        key, fingerprint(), replyKey, name, StoredSpec.write(spec), series.size(), input);
  }

  static Reading read(JobStore.Input input, String name, Settings settings) {
    return input.isFile()
        ? new SeriesReader(settings).read(new ByteArrayInputStream(input.body()), name)
        : new Reading(
            name,
            JobDocument.read(input.body(), settings).series(),
            Map.of("format", "JSON"),
            List.of(),
            List.of(),
            0);
  }
}
