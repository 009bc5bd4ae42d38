package io.swarmcast.service.jobs;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Abandoned;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.engine.PoolStats;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.io.read.Reading;
import io.swarmcast.job.JobSpec;
import io.swarmcast.job.MemoryEstimate;
import io.swarmcast.prepare.SeasonRule;
import io.swarmcast.report.HierarchySummary;
import io.swarmcast.report.ReadingSummary;
import io.swarmcast.service.connections.Connections;
import io.swarmcast.service.store.Database;
import io.swarmcast.service.store.JobRow;
import io.swarmcast.service.store.JobStore;
import io.swarmcast.service.store.State;
import io.swarmcast.service.store.StoreException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What clients can do with jobs, whichever way they came. Any method may throw a {@code
 * StoreException}.
 */
public final class JobService {
  /** The stage of a job while nothing can train it. */
  public static final String WITHOUT_WORKERS = "waiting for workers";

  private static final String TOO_LARGE_TO_READ =
      "the data is too large for the service: " + FailureMessages.OUT_OF_MEMORY + ".";
  private static final Logger LOG = LoggerFactory.getLogger(JobService.class);

  private final JobStore jobs;
  private final Scheduler scheduler;
  private final PoolStats poolStats;
  private final Settings settings;
  private final JobLimits limits;
  private final Connections connections;

  public JobService(
      Database database,
      Scheduler scheduler,
      PoolStats poolStats,
      Settings settings,
      Connections connections) {
    this.connections = connections;
    jobs = new JobStore(database);
    limits = JobLimits.from(settings);
    this.scheduler = scheduler;
    this.poolStats = poolStats;
    this.settings = settings;
  }

  /** Stores a job, or throws a {@link RefusedException} that says what is wrong with it. */
  public Admission submit(Submission submission) {
    return admit(
        submission.key(),
        submission.author(),
        submission::fingerprint,
        () -> submission.check(settings, connections));
  }

  /** Stores a job that trains or tunes on a dataset, unless one has this key already. */
  public Admission submitOn(
      StoredSpec.Snapshot dataset,
      @Nullable String key,
      String fingerprint,
      String author,
      JobSpec spec,
      @Nullable JsonNode lifecycle,
      Supplier<Reading> data) {
    return admit(
        key,
        author,
        () -> fingerprint,
        () -> {
          Reading reading = data.get();
          spec.checkWith(reading.series());
          return new Submission.Checked(
              new JobStore.Arrival(
                  UUID.randomUUID().toString(),
                  key,
                  fingerprint,
                  null,
                  (spec.searches() ? "tuning of " : "refit of ") + dataset.name(),
                  Json.text(StoredSpec.onDataset(spec, dataset)),
                  reading.series().size(),
                  MemoryEstimate.of(spec, reading.series(), 0),
                  new JobStore.Input(
                      false,
                      new byte[0],
                      lifecycle == null
                          ? Map.of()
                          : Map.of(JobStore.Side.LIFECYCLE, Json.bytes(lifecycle))),
                  author),
              reading);
        });
  }

  private Admission admit(
      @Nullable String key,
      String author,
      Supplier<String> fingerprint,
      Supplier<Submission.Checked> check) {
    Optional<JobRow> stored = jobs.withKey(key);
    if (stored.isEmpty() && !isFull(author)) {
      Submission.Checked checked;
      try {
        checked = check.get();
      } catch (OutOfMemoryError e) {
        return scheduler.isIdle()
            ? new Admission.TooLarge(TOO_LARGE_TO_READ)
            : new Admission.QueueFull(
                "the running jobs leave too little memory to read this one. Send it again later.");
      }
      JobStore.Arrival arrival = checked.arrival();
      if (arrival.memory() > limits.memory()) {
        long needed = JobLimits.megabytesOfXmx(arrival.memory());
        return new Admission.TooLarge(
            Text.format(
                "the job would need a heap of about %,d MB, and the service has %,d MB. Send fewer series or steps at a time, or start the service with JAVA_OPTS=-Xmx%dm.",
                needed, Runtime.getRuntime().maxMemory() >> 20, needed));
      }
      stored = store(arrival);
      Reading reading = checked.reading();
      // Another request with this key may have been stored first, when the source held other rows.
      if (reading != null && stored.isPresent() && stored.get().id().equals(arrival.id())) {
        scheduler.lastReading().keep(arrival.id(), reading);
      }
      String what =
          (arrival.series() == 0 ? "the files" : Text.count(arrival.series(), "series"))
              + " from "
              + Text.quote(arrival.name());
      stored.ifPresent(job -> scheduler.asJob(job, () -> LOG.info("Accepted {}", what)));
      scheduler.wake();
    }
    if (stored.isEmpty() && jobs.hasItsShare(author, limits.maxEach())) {
      return new Admission.QueueFull(
          Text.format(
              "%s has %s in the queue, which is one caller's share. Send this one again later, or raise service.max-queued-each.",
              author, Text.count(limits.maxEach(), "job")));
    }
    if (stored.isEmpty()) {
      return new Admission.QueueFull(
          "the queue is full, with "
              + Text.count(limits.maxUnfinished(), "job")
              + ". Send this one again later, or raise service.max-queued.");
    }
    return key == null || stored.get().fingerprint().equals(fingerprint.get())
        ? new Admission.Stored(stored.get())
        : new Admission.KeyTaken(
            "this key belongs to the job "
                + stored.get().id()
                + ", which was sent with another body or other options. Give each job a key of its own.");
  }

  private Optional<JobRow> store(JobStore.Arrival arrival) {
    Abandoned.check();
    try {
      return jobs.add(arrival, limits.maxUnfinished(), limits.maxEach(), limits.reserve());
    } catch (StoreException e) {
      if (e.kind() == StoreException.Kind.REJECTED) {
        throw new RefusedException("the job is refused, since " + e.getMessage() + ".", e);
      }
      throw e;
    }
  }

  /** Reads a file as a job would, and stores nothing. */
  public ObjectNode inspect(JobStore.Input file, RequestOptions options) {
    try {
      Settings given = options.settings(settings);
      return account(
          Submission.withSource(file, options, given, connections),
          given,
          options.name(requireNonNullElse(options.source(), "the upload")));
    } catch (OutOfMemoryError e) {
      throw new RefusedException(TOO_LARGE_TO_READ, e);
    }
  }

  private static ObjectNode account(JobStore.Input file, Settings given, String name) {
    Map.Entry<Reading, List<String>> found =
        Submission.readerOf(file, given).inspect(file.body(), name);
    Reading reading = found.getKey();
    ReadingSummary summary = new ReadingSummary(reading);
    SeasonRule seasons = SeasonRule.from(given);
    Hierarchy hierarchy = Hierarchy.of(reading.series(), 0, given);
    List<String> details = new ArrayList<>(summary.full(seasons::seasonsOf));
    if (hierarchy != null) {
      details.addAll(new HierarchySummary(hierarchy).levels());
    }
    return Json.object()
        .put("series", reading.series().size())
        .putPOJO("seasons", seasons.seasonsOf(reading.series().get(0)))
        .putPOJO("columns", found.getValue())
        .putPOJO("reading", summary.brief())
        .putPOJO("details", details);
  }

  public Optional<JobRow> withKey(String key) {
    return jobs.withKey(key);
  }

  public Connections connections() {
    return connections;
  }

  public boolean isFull(String author) {
    return jobs.unfinishedCount() >= limits.maxUnfinished()
        || jobs.hasItsShare(author, limits.maxEach());
  }

  public Optional<JobRow> find(String id) {
    return jobs.withId(id);
  }

  public List<JobRow> page(long before, @Nullable State state, int size) {
    return jobs.page(before, state, size);
  }

  /** What a list says of a job. */
  public ObjectNode summary(JobRow job) {
    return StatusJson.summary(job, scheduler.runOf(job.id()), poolStats.slots() > 0);
  }

  /** All that there is to say of a job. */
  public ObjectNode status(JobRow job) {
    ObjectNode status = summary(job).setAll(files().summary(job));
    return status
        .putPOJO("files", files().names(job))
        .set("search", StatusJson.liveOf(job, scheduler.runOf(job.id())).get("search"));
  }

  public JobFiles files() {
    return new JobFiles(jobs);
  }

  /** False if the job had ended already. */
  public boolean cancel(JobRow job) {
    return scheduler.end(job, null, JobEndings.cancelled(job));
  }

  public void delete(JobRow job) {
    if (!job.state().hasEnded()) {
      cancel(job);
    }
    jobs.delete(job.id());
  }
}
