package io.swarmcast.service;

import akka.actor.typed.ActorRef;
import com.typesafe.config.ConfigFactory;
import io.swarmcast.cluster.Coordinator;
import io.swarmcast.cluster.Endpoint;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.engine.ActorSystems;
import io.swarmcast.engine.Engine;
import io.swarmcast.engine.EngineOptions;
import io.swarmcast.engine.WorkerPool;
import io.swarmcast.io.read.SeriesReader;
import io.swarmcast.job.JobSpec;
import io.swarmcast.service.access.Tokens;
import io.swarmcast.service.connections.Connections;
import io.swarmcast.service.datasets.DatasetService;
import io.swarmcast.service.datasets.Datasets;
import io.swarmcast.service.datasets.Histories;
import io.swarmcast.service.datasets.Keepers;
import io.swarmcast.service.http.HttpServer;
import io.swarmcast.service.http.OperationsRoutes;
import io.swarmcast.service.http.Services;
import io.swarmcast.service.jobs.JobLimits;
import io.swarmcast.service.jobs.JobService;
import io.swarmcast.service.jobs.Scheduler;
import io.swarmcast.service.kafka.KafkaBridge;
import io.swarmcast.service.kafka.KafkaOptions;
import io.swarmcast.service.models.ModelCache;
import io.swarmcast.service.models.NamedModels;
import io.swarmcast.service.store.Database;
import io.swarmcast.service.store.DatasetStore;
import io.swarmcast.service.store.ModelStore;
import io.swarmcast.service.store.ObservationStore;
import io.swarmcast.service.store.Outbox;
import io.swarmcast.service.store.StoreException;
import io.swarmcast.service.store.TokenStore;
import io.swarmcast.service.webhooks.Webhooks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A running service: the store, the engine, HTTP and, where they are set, Kafka and the cluster.
 */
public final class Service implements AutoCloseable {
  /** Each tick wakes a thread for as long as the service runs, and the engine times only limits. */
  private static final String QUIET_TIMERS = "akka.scheduler.tick-duration = 200ms";

  private static final Logger LOG = LoggerFactory.getLogger(Service.class);

  /** In the order in which they are closed. */
  private final Deque<AutoCloseable> parts = new ArrayDeque<>();

  private final CompletableFuture<Throwable> broken = new CompletableFuture<>();
  private volatile boolean closing;
  private String address = "";

  private Service() {}

  /** Returns once requests are taken. {@code cluster} is where workers may join. */
  public static Service start(
      Settings settings, @Nullable Endpoint cluster, Map<String, String> environment) {
    Service service = new Service();
    try {
      service.assemble(settings, cluster, environment);
      return service;
    } catch (IOException e) {
      service.close();
      throw new UncheckedIOException(e.getMessage(), e);
    } catch (RuntimeException e) {
      service.close();
      throw e;
    }
  }

  private void assemble(
      Settings settings, @Nullable Endpoint cluster, Map<String, String> environment)
      throws IOException {
    new JobSpec(JobSpec.Kind.FORECAST, 1, List.of("auto"), settings).check();
    // A wrong limit would otherwise refuse every upload.
    var unusedReader = new SeriesReader(settings);
    EngineOptions options = EngineOptions.from(settings, 0);
    if (options.threads() == 0 && cluster == null) {
      throw settings.refuse(
          MachineSettings.ENGINE_THREADS,
          "at least 1, or --cluster HOST:PORT so that workers can train");
    }
    JobLimits limits = JobLimits.from(settings);
    Connections connections = new Connections(settings, environment);
    Optional<KafkaOptions> kafka = KafkaOptions.from(settings);
    HttpServer http = new HttpServer(settings, environment);

    Database database = own(Database.open(settings, environment));
    Outbox outbox = new Outbox(database, limits.lease());
    Metrics metrics = own(new Metrics(database, outbox));
    ActorSystems.Running<Engine.Command> running =
        ActorSystems.start(
            "swarmcast",
            Engine.create(options, metrics.poolStats()),
            ConfigFactory.parseString(QUIET_TIMERS).withFallback(Engine.akkaConfig(options)),
            this::breakDown);
    ActorRef<Engine.Command> engine = running.guardian();
    parts.push(running.system()::terminate);
    running
        .system()
        .getWhenTerminated()
        .thenRun(() -> breakDown(new IllegalStateException("the engine has stopped")));
    if (cluster != null) {
      Consumer<WorkerPool.Command> pool = news -> engine.tell(new Engine.ToPool(news));
      own(
          new Coordinator(
              cluster, settings, environment, pool, metrics.traffic(), this::breakDown));
      LOG.info(
          "Workers can join with: swarmcast worker --join {}{}",
          cluster,
          settings.get(MachineSettings.CLUSTER_TLS_KEY_STORE).isEmpty()
              ? ""
              : " --set cluster.tls.key-store=FILE --set cluster.tls.trust-store=FILE");
    }
    Datasets datasets = new Datasets(new DatasetStore(database), settings);
    Histories histories = new Histories(datasets, new ObservationStore(database));
    Keepers keepers = new Keepers(settings);
    Scheduler scheduler =
        own(
            new Scheduler(
                database,
                settings,
                connections,
                histories,
                engine,
                metrics.poolStats(),
                state -> {
                  metrics.ended(state);
                  keepers.wake();
                }));
    JobService jobService =
        new JobService(database, scheduler, metrics.poolStats(), settings, connections);
    ModelStore models = new ModelStore(database);
    DatasetService datasetService =
        DatasetService.of(
            histories,
            new ModelCache(models),
            jobService,
            metrics.registry(),
            settings,
            own(keepers)::wake);
    OperationsRoutes operations =
        new OperationsRoutes(
            metrics.poolStats(),
            () -> {
              datasetService.metrics().refresh();
              return metrics.scrape();
            },
            () -> obstacle(jobService, database));
    Services services =
        new Services(
            jobService,
            datasetService,
            new NamedModels(models, datasetService.models(), settings),
            new Tokens(new TokenStore(database)),
            operations);
    address = own(http).listen(services, this::breakDown);
    scheduler.start();
    keepers.start(datasetService, kafka.isPresent());
    own(new Webhooks(connections.webhooks(), outbox, metrics.registry()));
    kafka.ifPresent(
        given -> own(new KafkaBridge(given, jobService, datasetService.intake(), outbox)));
    LOG.info(
        "Listening on {}, with {} and up to {} in the queue",
        address,
        Text.count(options.threads(), "training thread"),
        Text.count(limits.maxUnfinished(), "job"));
  }

  private void breakDown(Throwable cause) {
    if (!closing) {
      broken.complete(cause);
    }
  }

  private <T extends AutoCloseable> T own(T part) {
    parts.push(part);
    return part;
  }

  /** A full queue or disk is none, since results must stay within reach. */
  private Optional<String> obstacle(JobService jobService, Database database) {
    try {
      jobService.page(Long.MAX_VALUE, null, 1);
      if (!database.takesWrites()) {
        return Optional.of("the database is a standby, and takes no jobs");
      }
      return closing || broken.isDone() ? Optional.of("the service is stopping") : Optional.empty();
    } catch (StoreException e) {
      return Optional.of("the database cannot be read");
    }
  }

  /** Such as {@code http://127.0.0.1:8080}. */
  public String address() {
    return address;
  }

  /**
   * Completes if a part meets a fatal error or stops by itself, after which only a restart helps.
   */
  public CompletableFuture<Throwable> broken() {
    return broken;
  }

  /** Running jobs are stored as far as they came, and resume at the next start. */
  @Override
  public synchronized void close() {
    closing = true;
    while (!parts.isEmpty()) {
      try {
        parts.pop().close();
      } catch (Exception e) {
        LOG.warn("A part of the service did not stop cleanly", e);
      }
    }
  }
}
