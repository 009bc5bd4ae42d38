package io.swarmcast.service.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.swarmcast.core.Digests;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.io.location.Listing;
import io.swarmcast.io.read.PlanningReader;
import io.swarmcast.io.read.Reading;
import io.swarmcast.io.read.SeriesReader;
import io.swarmcast.io.read.SideFile;
import io.swarmcast.job.JobSpec;
import io.swarmcast.job.MemoryEstimate;
import io.swarmcast.job.SavedModel;
import io.swarmcast.series.Planning;
import io.swarmcast.series.Series;
import io.swarmcast.service.connections.Connections;
import io.swarmcast.service.store.JobStore;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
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
    // A side that is absent adds nothing, so that the jobs of earlier releases keep their
    // fingerprints.
    Stream<byte[]> sides =
        Stream.of(JobStore.Side.values())
            .map(
                side -> {
                  byte[] bytes = input.side(side);
                  return bytes == null
                      ? new byte[0]
                      : Digests.sha256(side.title().getBytes(UTF_8), bytes);
                });
    return HexFormat.of()
        .formatHex(
            Digests.sha256(
                Stream.concat(
                        Stream.of(query == null ? new byte[0] : query.canonical(), input.body()),
                        sides)
                    .toArray(byte[][]::new)));
  }

  private static @Nullable SideFile sideOf(JobStore.Input input, JobStore.Side side) {
    byte[] bytes = input.side(side);
    return bytes == null ? null : new SideFile("the " + side.title(), bytes);
  }

  static SeriesReader readerOf(JobStore.Input input, Settings settings) {
    SideFile future = sideOf(input, JobStore.Side.FUTURE);
    return new SeriesReader(settings)
        .with(future, sideOf(input, JobStore.Side.EVENTS))
        .withNewItems(
            future == null
                ? Set.of()
                : new PlanningReader(settings).idsIn(sideOf(input, JobStore.Side.LIFECYCLE)));
  }

  /**
   * The lifecycle and the overrides that came with the data, which was understood as the {@code
   * facts} say.
   */
  public static Planning planningOf(
      JobStore.Input input, Settings settings, Map<String, String> facts) {
    return new PlanningReader(settings)
        .read(
            sideOf(input, JobStore.Side.LIFECYCLE), sideOf(input, JobStore.Side.OVERRIDES), facts);
  }

  /** Makes every check that the command line would make before it trains. */
  Checked check(Settings base, Connections connections) {
    JobDocument document =
        query == null
            ? JobDocument.read(input.body(), base)
            : new JobDocument(query, List.of(), input.sides());
    JobStore.Input sent = new JobStore.Input(input.isFile(), input.body(), document.sides());
    RequestOptions options = document.options();
    JobSpec spec = options.spec(base, modelOf(input));
    options.checkConnections(connections);
    if (spec.kind() == JobSpec.Kind.OPTIMISE) {
      if (!document.series().isEmpty()
          || !sent.sides().isEmpty()
          || (input.isFile() && input.body().length > 0)) {
        throw new RefusedException(
            "a job of the kind optimise takes no data, since its problem is a plug-in. Send only its options.");
      }
      return new Checked(
          arrival(
              options.name(spec.methods().get(0)),
              StoredSpec.write(spec, options),
              0,
              MemoryEstimate.of(spec, List.of(), 0),
              sent),
          null);
    }
    String name =
        options.name(
            requireNonNullElse(options.source(), query == null ? "the request" : "the upload"));
    if (options.source() != null && !document.series().isEmpty()) {
      throw bothSourceAndData();
    }
    String source = options.source();
    Optional<Listing> listing =
        source == null
                || (input.isFile() && input.body().length > 0)
                || spec.needsAllResults()
                || sent.side(JobStore.Side.LIFECYCLE) != null
                || sent.side(JobStore.Side.OVERRIDES) != null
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
    JobStore.Input data = withSource(sent, options, spec.settings(), connections);
    if (source != null && StoredListing.isOne(data.body())) {
      throw RefusedException.of("%s: this is not a table. Give a file of data.", name);
    }
    Reading reading = data.isFile() ? read(data, name, spec) : null;
    List<Series> series = reading != null ? reading.series() : document.series();
    JobSpec planned =
        spec.with(planningOf(data, spec.settings(), reading == null ? Map.of() : reading.facts()));
    planned.checkWith(series);
    long memory = MemoryEstimate.of(planned, series, data.size());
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
    byte[] model = input.side(JobStore.Side.MODEL);
    return model == null ? null : SavedModel.read(model, "the model");
  }

  public static Reading read(JobStore.Input input, String name, JobSpec spec) {
    Settings settings = spec.settings();
    if (input.isFile()) {
      SeriesReader reader = readerOf(input, settings);
      return (input.side(JobStore.Side.LIFECYCLE) == null
              ? reader.withNewItems(spec.itemsOfItsModel())
              : reader)
          .read(input.body(), name);
    }
    List<Series> series = JobDocument.read(input.body(), settings).series();
    return new Reading(name, series, Map.of("format", "JSON"), List.of(), List.of(), 0);
  }
}
