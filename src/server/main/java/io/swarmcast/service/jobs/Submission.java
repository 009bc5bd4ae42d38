package io.swarmcast.service.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.swarmcast.core.Digests;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.io.location.Listing;
import io.swarmcast.io.read.Reading;
import io.swarmcast.io.read.SeriesReader;
import io.swarmcast.io.read.SideFile;
import io.swarmcast.job.JobSpec;
import io.swarmcast.job.JobWork;
import io.swarmcast.job.MemoryEstimate;
import io.swarmcast.job.SavedModel;
import io.swarmcast.series.Series;
import io.swarmcast.service.connections.Connections;
import io.swarmcast.service.store.JobStore;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A job as it was sent.
 *
 * @param query the options that came with a file; null if the body is the JSON of a job
 * @param key sending it again under this key gives the same job
 * @param replyKey the key for its results on Kafka, if they are wanted there
 */
public record Submission(
    JobStore.Input input,
    @Nullable RequestOptions query,
    @Nullable String key,
    @Nullable String replyKey,
    String author) {
  /** A job that may be stored, and the reading of its file if it has one. */
  record Checked(JobStore.Arrival arrival, @Nullable Reading reading) {}

  String fingerprint() {
    return HexFormat.of()
        .formatHex(
            Digests.sha256(
                query == null ? new byte[0] : query.canonical(),
                input.body(),
                marked("future", input.future()),
                marked("events", input.events()),
                marked("model", input.model())));
  }

  /**
   * Nothing for a part that is absent, so that the jobs of earlier releases keep their
   * fingerprints.
   */
  private static byte[] marked(String part, byte @Nullable [] bytes) {
    return bytes == null ? new byte[0] : Digests.sha256(part.getBytes(UTF_8), bytes);
  }

  static SeriesReader readerOf(JobStore.Input input, Settings settings) {
    return new SeriesReader(settings)
        .with(
            input.future() == null ? null : new SideFile("the future", input.future()),
            input.events() == null ? null : new SideFile("the events", input.events()));
  }

  /** Makes every check that the command line would make before it trains. */
  Checked check(Settings base, Connections connections) {
    JobDocument document =
        query == null ? JobDocument.read(input.body(), base) : new JobDocument(query, List.of());
    RequestOptions options = document.options();
    JobSpec spec = options.spec(base, modelOf(input));
    options.checkConnections(connections);
    String name =
        options.name(
            requireNonNullElse(options.source(), query == null ? "the request" : "the upload"));
    if (options.source() != null && !document.series().isEmpty()) {
      throw bothSourceAndData();
    }
    String source = options.source();
    Optional<Listing> listing =
        source == null || (input.isFile() && input.body().length > 0)
            ? Optional.empty()
            : readerOf(input, spec.settings())
                .listing(List.of(connections.source(source)), spec.settings());
    if (listing.isPresent()) {
      return new Checked(
          arrival(
              name,
              StoredSpec.write(spec, options),
              0,
              MemoryEstimate.ofAFolder(),
              input.withFile(StoredListing.write(listing.get()))),
          null);
    }
    JobStore.Input data = withSource(input, options, spec.settings(), connections);
    if (source != null && StoredListing.isOne(data.body())) {
      throw RefusedException.of("%s: this is not a table. Give a file of data.", name);
    }
    Reading reading = data.isFile() ? read(data, name, spec.settings()) : null;
    List<Series> series = reading != null ? reading.series() : document.series();
    var unused = JobWork.of(spec.seriesOf(series));
    long memory = MemoryEstimate.of(spec, series, data.size());
    return new Checked(
        arrival(name, StoredSpec.write(spec, options), series.size(), memory, data), reading);
  }

  private JobStore.Arrival arrival(
      String name, String spec, int series, long memory, JobStore.Input data) {
    return new JobStore.Arrival(
        UUID.randomUUID().toString(),
        key,
        fingerprint(),
        replyKey,
        name,
        spec,
        series,
        memory,
        data,
        author);
  }

  /**
   * A source that nodes do not read in parts is read here, once, and from then on the job has only
   * what was stored.
   */
  static JobStore.Input withSource(
      JobStore.Input sent, RequestOptions options, Settings settings, Connections connections) {
    String source = options.source();
    if (source == null) {
      return sent;
    }
    if (sent.isFile() && sent.body().length > 0) {
      throw bothSourceAndData();
    }
    return sent.withFile(
        new SeriesReader(settings).snapshot(List.of(connections.source(source))).bytes());
  }

  private static RefusedException bothSourceAndData() {
    return new RefusedException("the job has both a source and data of its own. Give one of them.");
  }

  static @Nullable SavedModel modelOf(JobStore.Input input) {
    return input.model() == null ? null : SavedModel.read(input.model(), "the model");
  }

  public static Reading read(JobStore.Input input, String name, Settings settings) {
    if (input.isFile()) {
      return readerOf(input, settings).read(input.body(), name);
    }
    List<Series> series = JobDocument.read(input.body(), settings).series();
    return new Reading(name, series, Map.of("format", "JSON"), List.of(), List.of(), 0);
  }
}
