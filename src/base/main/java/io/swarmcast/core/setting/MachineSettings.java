package io.swarmcast.core.setting;

import static io.swarmcast.core.setting.Flag.Command.EVALUATE;
import static io.swarmcast.core.setting.Flag.Command.FORECAST;
import static io.swarmcast.core.setting.Flag.Command.PREDICT;
import static io.swarmcast.core.setting.Flag.Command.SERVE;
import static io.swarmcast.core.setting.Flag.Command.WORKER;
import static io.swarmcast.core.setting.ValueType.DURATION;
import static io.swarmcast.core.setting.ValueType.NAME;
import static io.swarmcast.core.setting.ValueType.SWITCH;
import static io.swarmcast.core.setting.ValueType.TEXT;
import static io.swarmcast.core.setting.ValueType.listOf;
import static io.swarmcast.core.setting.ValueType.oneOf;
import static io.swarmcast.core.setting.ValueType.whole;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * How the machine is used, and the bounds on input. None changes a result, and a request to the
 * service can change none.
 */
public final class MachineSettings {
  public static final int MAX_THREADS = 4_096;
  private static final ValueType<String> TOPIC =
      NAME.matching("[\\w.-]{1,249}", "a name of letters, digits, dots, hyphens and underscores");

  public static final Setting<String> DATASETS_URL =
      Setting.of(
              "datasets.url",
              TEXT.matching(
                  "https?://[\\w.:-]+(/[\\w./~%-]*)?", "the http or https address of a folder"),
              "https://raw.githubusercontent.com/antoinecarme/pyaf/7db401fa180151f25dc1d036e94f2dc82bc0635a/data/")
          .withHelp("The folder that NN3 and NN5 are downloaded from; their checksums are fixed.");
  public static final Setting<Optional<String>> DATASETS_CACHE =
      Setting.of("datasets.cache", TEXT.or("auto"), "auto")
          .withHelp("Where downloads are kept; auto is swarmcast in the user's cache folder.");
  public static final Setting<Duration> DATASETS_TIMEOUT =
      Setting.of("datasets.timeout", DURATION, "60s")
          .withHelp("The longest that one download may take.");

  public static final Setting<Integer> LIMITS_SUMS =
      Setting.of("limits.sums", whole(1, 100_000_000), "200000")
          .withHelp("The sums in a hierarchy.");
  public static final Setting<Integer> LIMITS_MEGABYTES =
      Setting.of("limits.megabytes", whole(1, 2_000), "1000")
          .withHelp("The size of a file, packed and unpacked.");
  public static final Setting<Integer> LIMITS_FILES =
      Setting.of("limits.files", whole(1, 10_000_000), "100000")
          .withHelp("The files in a folder or under a prefix.");

  public static final Setting<Integer> LIMITS_ROWS =
      Setting.of("limits.rows", whole(1, 500_000_000), "20000000")
          .withHelp("The rows of a file; it may have five times as many cells.");
  public static final Setting<Integer> LIMITS_CELL_LENGTH =
      Setting.of("limits.cell-length", whole(1, 10_000_000), "32767")
          .withHelp("The characters in one cell.");
  public static final Setting<Integer> LIMITS_SERIES =
      Setting.of("limits.series", whole(1, 100_000_000), "1000000")
          .withHelp("The series in a file.");
  public static final Setting<Integer> LIMITS_LENGTH =
      Setting.of("limits.length", whole(1, 500_000_000), "20000000")
          .withHelp("The steps that one series spans, gaps included.");
  public static final Setting<Integer> LIMITS_COVARIATES =
      Setting.of("limits.covariates", whole(1, 10_000), "50").withHelp("The covariates of a job.");
  public static final Setting<Integer> LIMITS_CATEGORIES =
      Setting.of("limits.categories", whole(2, 1_000_000), "1000")
          .withHelp("The labels of one covariate, and the names of events.");

  public static final Setting<String> SERVICE_HOST =
      Setting.of("service.host", TEXT, "127.0.0.1")
          .withHelp("The address to listen on; any but loopback needs SWARMCAST_TOKEN.")
          .withFlag("ADDRESS", SERVE);
  public static final Setting<Integer> SERVICE_PORT =
      Setting.of("service.port", whole(0, 65_535), "8080")
          .withHelp("The port; 0 takes a free one.")
          .withFlag("N", SERVE);
  public static final Setting<String> SERVICE_DATA_DIR =
      Setting.of("service.data-dir", TEXT, "swarmcast-data")
          .withHelp("The folder where jobs and results are kept.")
          .withFlag("DIR", SERVE);
  public static final Setting<Optional<String>> SERVICE_DATABASE =
      Setting.of("service.database", TEXT.or("none"), "none")
          .withHelp(
              "Keeps them in PostgreSQL instead, shared with every service there: jdbc:postgresql://HOST/NAME?user=USER. The password comes from SWARMCAST_DATABASE_PASSWORD.")
          .withFlag("URL", SERVE);
  public static final Setting<Duration> SERVICE_LEASE =
      Setting.of("service.lease", DURATION, "10s")
          .withHelp("How long a service may be silent before another takes over its jobs.");
  public static final Setting<Integer> SERVICE_MAX_QUEUED =
      Setting.of("service.max-queued", whole(1, 1_000_000), "1000")
          .withHelp("The jobs that may wait or run; more get 429.");
  public static final Setting<Optional<Integer>> SERVICE_MAX_QUEUED_EACH =
      Setting.of("service.max-queued-each", whole(1, 1_000_000).or("auto"), "auto")
          .withHelp(
              "Once there are named tokens, those of them that one caller may have; auto is half.");
  public static final Setting<Integer> SERVICE_KEPT_MEGABYTES =
      Setting.of("service.kept-megabytes", whole(0, 2_000), "32")
          .withHelp(
              "A forecast's data up to this size stays with its results, so that the job can be kept as a dataset.");

  public static final Setting<Integer> SERVICE_MAX_DATASETS =
      Setting.of("service.max-datasets", whole(0, 100_000), "1000")
          .withHelp("The datasets that it keeps.");
  public static final Setting<Integer> SERVICE_MAX_MODELS =
      Setting.of("service.max-models", whole(0, 100_000), "1000")
          .withHelp("The named models that it keeps.");
  public static final Setting<Integer> SERVICE_MAX_PREDICTED =
      Setting.of("service.max-predicted", whole(1, 1_000_000), "2000")
          .withHelp(
              "The series of a request that is answered at once: a named model's, or a what-if.");
  public static final Setting<Duration> SERVICE_GATHER =
      Setting.of("service.gather", DURATION, "200ms")
          .withHelp(
              "A dataset is updated once no rows have come for so long, or after ten times as long.");
  public static final Setting<Integer> SERVICE_MAX_RUNNING =
      Setting.of("service.max-running", whole(1, 1_000), "16")
          .withHelp("The jobs that run at once, and so are in memory.");
  public static final Setting<Integer> SERVICE_MAX_BODY_MEGABYTES =
      Setting.of("service.max-body-megabytes", whole(1, 900), "64")
          .withHelp(
              "The size of a request's body, but at most an eighth of the heap; larger ones get 413.");
  public static final Setting<Integer> SERVICE_MAX_STREAMS =
      Setting.of("service.max-streams", whole(0, 100_000), "200")
          .withHelp("The event streams that may be open; more get 429.");
  public static final Setting<Duration> SERVICE_PATIENCE =
      Setting.of("service.patience", DURATION, "10s")
          .withHelp(
              "How long a connection may stay before a request has been let in. An upload may pause six times as long.");
  public static final Setting<Integer> SERVICE_MAX_RESTARTS =
      Setting.of("service.max-restarts", whole(1, 1_000_000), "25")
          .withHelp("A job that makes no progress through so many restarts in a row is failed.");
  public static final Setting<Boolean> SERVICE_CHECK_MEMORY =
      Setting.of("service.check-memory", SWITCH, "true")
          .withHelp(
              "Refuses a job whose estimated memory exceeds the heap, and runs only as many as fit together.");
  public static final Setting<Integer> SERVICE_MIN_FREE_MEGABYTES =
      Setting.of("service.min-free-megabytes", whole(0, 1_000_000_000), "50")
          .withHelp("With less room on the disk, new jobs get 507.");
  public static final Setting<Optional<Duration>> SERVICE_RETENTION =
      Setting.of("service.retention", DURATION.or("forever"), "30d")
          .withHelp("How long a job is kept after its end, such as 12h or 30d, or forever.");
  public static final Setting<Optional<String>> SERVICE_TLS_KEY_STORE =
      Setting.of("service.tls.key-store", TEXT.or("none"), "none")
          .withHelp(
              "A PKCS12 file that turns on HTTPS; its password comes from SWARMCAST_TLS_PASSWORD.");

  public static final Setting<List<String>> KAFKA_BROKERS =
      Setting.of(
              "kafka.brokers",
              listOf(NAME.matching("\\S+:\\d{1,5}", "HOST:PORT, or several with commas between"))
                  .or("", List.of()),
              "")
          .withHelp("HOST:PORT of one or more brokers; with none, Kafka is off.");
  public static final Setting<String> KAFKA_GROUP =
      Setting.of("kafka.group", NAME, "swarmcast").withHelp("The consumer group.");
  public static final Setting<String> KAFKA_REQUESTS =
      Setting.of("kafka.requests", TOPIC, "swarmcast.requests")
          .withHelp("The topic that jobs are read from.");
  public static final Setting<String> KAFKA_RESULTS =
      Setting.of("kafka.results", TOPIC, "swarmcast.results")
          .withHelp("The topic that results go to.");
  public static final Setting<Optional<String>> KAFKA_OBSERVATIONS =
      Setting.of("kafka.observations", TOPIC.or("none"), "none")
          .withHelp("The topic that the observations of datasets are read from.");
  public static final Setting<String> KAFKA_FORECASTS =
      Setting.of("kafka.forecasts", TOPIC, "swarmcast.forecasts")
          .withHelp("The topic that the new forecasts of datasets go to.");
  public static final Setting<String> KAFKA_ALERTS =
      Setting.of("kafka.alerts", TOPIC, "swarmcast.alerts")
          .withHelp("The topic that their anomalies go to.");
  public static final Setting<String> KAFKA_DEAD_LETTERS =
      Setting.of("kafka.dead-letters", TOPIC, "swarmcast.dead-letters")
          .withHelp("The topic that unusable records go to.");
  public static final Setting<Optional<String>> KAFKA_CLIENT_CONFIG =
      Setting.of("kafka.client-config", TEXT.or("none"), "none")
          .withHelp("A properties file for Kafka's clients, such as their security settings.");

  public static final Setting<Duration> CLUSTER_FAILURE_TIMEOUT =
      Setting.of("cluster.failure-timeout", DURATION, "8s")
          .withHelp(
              "The silence after which a node counts as unreachable; it is given up after half as long again.");
  public static final Setting<Integer> CLUSTER_CACHE_MEGABYTES =
      Setting.of("cluster.cache-megabytes", whole(0, 100_000), "32")
          .withHelp(
              "The pooled models and other shared data that each worker keeps, so that they are sent once.");
  public static final Setting<Optional<String>> CLUSTER_LISTEN_HOST =
      Setting.of("cluster.listen-host", NAME.or("auto"), "auto")
          .withHelp(
              "The address to listen on, where it is not the one that other nodes use, as behind NAT.");
  public static final Setting<Boolean> CLUSTER_ALLOW_UNENCRYPTED =
      Setting.of("cluster.allow-unencrypted", SWITCH, "false")
          .withHelp(
              "Lets nodes off loopback talk without TLS, so that anyone who reaches them can join and read.");
  public static final Setting<Optional<String>> CLUSTER_TLS_KEY_STORE =
      Setting.of("cluster.tls.key-store", TEXT.or("none"), "none")
          .withHelp(
              "This node's key and certificate, as PKCS12; the password comes from SWARMCAST_CLUSTER_PASSWORD.");
  public static final Setting<Optional<String>> CLUSTER_TLS_TRUST_STORE =
      Setting.of("cluster.tls.trust-store", TEXT.or("none"), "none")
          .withHelp("The cluster's authority, as PKCS12 with the same password.");

  public static final Setting<String> LOG_FORMAT =
      Setting.of("log.format", oneOf("text", "json"), "text").withHelp("How serve and worker log.");

  public static final Setting<Optional<Integer>> ENGINE_THREADS =
      Setting.of("engine.threads", whole(0, MAX_THREADS).or("auto"), "auto")
          .withHelp(
              "Training threads; auto is one for each core, and 0 leaves a service's training to its workers.")
          .withFlag(
              "N",
              FORECAST,
              PREDICT,
              EVALUATE,
              Flag.Command.TUNE,
              Flag.Command.OPTIMISE,
              Flag.Command.ANOMALIES,
              SERVE,
              WORKER);
  public static final Setting<Optional<Integer>> ENGINE_SERIES_IN_FLIGHT =
      Setting.of("engine.series-in-flight", whole(1, 100_000).or("auto"), "auto")
          .withHelp("Series of a job that this node works on at once; auto follows its threads.");
  public static final Setting<Optional<Integer>> ENGINE_PARTITION_SIZE =
      Setting.of("engine.partition-size", whole(1, 1_000_000).or("auto"), "auto")
          .withHelp(
              "The series in a partition; auto is up to 500, and fewer in a small job or of long series.");
  public static final Setting<Integer> ENGINE_SPLIT_MEGABYTES =
      Setting.of("engine.split-megabytes", whole(0, 1_000_000_000), "8")
          .withHelp(
              "A folder or a prefix with more than this is read in parts, by the nodes that forecast them.");
  public static final Setting<Integer> ENGINE_ATTEMPTS =
      Setting.of("engine.attempts", whole(1, 100), "3")
          .withHelp("How often a task may crash its worker before its series fails.");
  public static final Setting<String> ENGINE_KERNELS =
      Setting.of("engine.kernels", oneOf("auto", "scalar"), "auto")
          .withHelp("The arithmetic: auto (SIMD where the JVM has it) or scalar.");

  private MachineSettings() {}
}
