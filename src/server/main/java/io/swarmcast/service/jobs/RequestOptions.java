package io.swarmcast.service.jobs;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.Setting;
import io.swarmcast.core.setting.SettingCatalog;
import io.swarmcast.job.JobSpec;
import io.swarmcast.job.SavedModel;
import io.swarmcast.method.catalog.Variant;
import io.swarmcast.service.connections.Connections;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request's options, under the names of the command line's flags. Values are text, and stay text.
 */
public final class RequestOptions {
  private static final List<String> OWN =
      List.of(
          "kind",
          "name",
          "horizon",
          "method",
          "methods",
          "problem",
          "preset",
          "set",
          "source",
          "destination",
          "notify");
  private static final Map<String, Setting<?>> BY_FLAG =
      SettingCatalog.byFlag(SettingCatalog.OF_A_JOB);
  private static final Pattern CAPITAL = Pattern.compile("(?<=[a-z])(?=[A-Z])");
  private static final int MAX_NAME_LENGTH = 1_000;

  private final Map<String, String> given = new TreeMap<>();
  private final Map<String, String> assignments = new TreeMap<>();

  /** {@code time_limit} and {@code timeLimit} are taken for {@code time-limit}. */
  public void add(String option, String value) {
    add(option, value, List.of());
  }

  /**
   * {@code others} are the options that the caller takes itself, which a mistyped one may stand
   * for.
   */
  void add(String option, String value, List<String> others) {
    String name = nameOf(option);
    if (name.equals("set")) {
      String[] parts = value.split("=", 2);
      if (parts.length < 2) {
        String fix = " has no value. Write key=value, as in set=pso.particles=30.";
        throw new RefusedException("set " + Text.quote(value) + fix);
      }
      assign(parts[0].strip(), parts[1]);
    } else if (OWN.contains(name) || BY_FLAG.containsKey(name)) {
      given.merge(name, value, (earlier, later) -> isList(name) ? earlier + "," + later : later);
    } else {
      throw RefusedException.of(
          "there is no option %s. Did you mean %s? Settings go under \"settings\" in JSON, or as set=key=value in a query.",
          Text.quote(option),
          Text.nearest(
              name, Stream.of(OWN, BY_FLAG.keySet(), others).flatMap(Collection::stream).toList()));
    }
  }

  static String nameOf(String option) {
    return CAPITAL.matcher(option.replace('_', '-')).replaceAll("-").toLowerCase(Locale.ROOT);
  }

  /** A list may be given in several parts, as in {@code level=80&level=95}. */
  private static boolean isList(String option) {
    Setting<?> setting = BY_FLAG.get(option);
    return option.equals("methods")
        || (setting != null && requireNonNull(setting.flag()).label().contains(","));
  }

  void assign(String key, String value) {
    assignments.put(Settings.jobKey(key, "settings"), value);
  }

  public boolean has(String option) {
    return given.containsKey(option);
  }

  /** The connection that the data comes from, and what follows its name. */
  public @Nullable String source() {
    return given.get("source");
  }

  @Nullable String destination() {
    return given.get("destination");
  }

  @Nullable String webhook() {
    return given.get("notify");
  }

  /** Refuses a destination or a webhook that the job could not use. */
  public void checkConnections(Connections connections) {
    Optional.ofNullable(destination())
        .ifPresent(name -> Delivery.check(name, source(), connections));
    Optional.ofNullable(webhook()).ifPresent(connections::checkWebhook);
  }

  /**
   * A dataset's settings, with the options of one of its files. Those may only say how that file is
   * written.
   */
  public Settings forReading(Settings dataset) {
    Stream<String> keys =
        Stream.concat(
            assignments.keySet().stream(),
            given.keySet().stream()
                .filter(name -> !name.equals("name"))
                .map(name -> BY_FLAG.containsKey(name) ? BY_FLAG.get(name).key() : name));
    keys.filter(
            key ->
                !key.matches(
                    "input\\.(.*-column|date-format|missing|sentinels|table|decimal|encoding|sheet)"))
        .findFirst()
        .ifPresent(
            key -> {
              throw RefusedException.of(
                  "%s is an option of the dataset, and not of one file. Give it with PUT.",
                  key.replace("input.", ""));
            });
    return settings(dataset);
  }

  /** For a prediction that is answered at once. */
  public JobSpec prediction(Settings base, SavedModel model) {
    for (String option :
        List.of("kind", "method", "methods", "problem", "source", "destination", "notify")) {
      if (has(option)) {
        throw RefusedException.of(
            "a named model takes no %s, and answers at once. Leave it out, or send a job.", option);
      }
    }
    JobSpec spec = JobSpec.predicting(model, horizonOr(model), settings(base));
    if (assignments.isEmpty() && !has("preset")) {
      // The check of every method's settings would take longer than the prediction.
      spec.checkHorizon();
    } else {
      spec.check();
    }
    return spec;
  }

  private int horizonOr(@Nullable SavedModel model) {
    String horizon =
        given.getOrDefault("horizon", model == null ? null : Integer.toString(model.horizon()));
    if (horizon == null || !horizon.matches("-?\\d{1,9}")) {
      throw new RefusedException(
          (horizon == null
                  ? "the job has no horizon"
                  : "the horizon cannot be " + Text.quote(horizon))
              + ". Give the number of steps to forecast, as in \"horizon\": 12 or ?horizon=12.");
    }
    return Integer.parseInt(horizon);
  }

  public String name(String fallback) {
    String name = given.getOrDefault("name", fallback);
    if (name.length() > MAX_NAME_LENGTH) {
      String problem = "name: %s is too long. Give at most %d characters.";
      throw RefusedException.of(problem, Text.quote(name), MAX_NAME_LENGTH);
    }
    return name;
  }

  /**
   * The service's own settings, then the preset, the settings given, and the options that are short
   * for one.
   */
  public Settings settings(Settings base) {
    Settings settings = given.containsKey("preset") ? base.withPreset(given.get("preset")) : base;
    settings = settings.withEach(assignments, "settings");
    for (Map.Entry<String, String> option : given.entrySet()) {
      Setting<?> setting = BY_FLAG.get(option.getKey());
      if (setting != null) {
        settings = settings.with(setting.key(), option.getValue(), option.getKey());
      }
    }
    return settings;
  }

  public JobSpec spec(Settings base, @Nullable SavedModel model) {
    String kindName = given.getOrDefault("kind", "forecast");
    if (!List.of("forecast", "evaluate", "predict", "tune", "optimise").contains(kindName)) {
      throw new RefusedException(
          "kind cannot be "
              + Text.quote(kindName)
              + ". Give forecast, evaluate, predict, tune or optimise.");
    }
    JobSpec.Kind kind = Settings.constant(kindName, JobSpec.Kind.class);
    if ((kind == JobSpec.Kind.PREDICT) == (model == null)
        || (model != null && (has("method") || has("methods")))) {
      throw new RefusedException(
          "a job of the kind predict needs a saved model and no method, and no other kind takes a model. Send it as the part model of a form, as with curl -F model=@FILE.");
    }
    if (kind == JobSpec.Kind.OPTIMISE || has("problem")) {
      return optimising(kind, base);
    }
    if (kind == JobSpec.Kind.TUNE && has("destination")) {
      throw new RefusedException(
          "a job of the kind tune has no forecasts for a destination. Leave it out; its settings are the file best.conf.");
    }
    int horizon = horizonOr(model);
    List<String> methods =
        Variant.split(given.getOrDefault("methods", given.getOrDefault("method", "auto")));
    if ((has("method") && has("methods"))
        || (kind != JobSpec.Kind.EVALUATE && methods.size() > 1)) {
      throw new RefusedException(
          "the methods cannot be "
              + Text.quote(String.join(",", methods))
              + " here. Give a forecast or a tuning one method, and a job of the kind evaluate its methods.");
    }
    JobSpec spec =
        model != null
            ? JobSpec.predicting(model, horizon, settings(base))
            : new JobSpec(kind, horizon, methods, settings(base));
    spec.check();
    return spec;
  }

  private JobSpec optimising(JobSpec.Kind kind, Settings base) {
    String problem = given.get("problem");
    if (kind != JobSpec.Kind.OPTIMISE
        || problem == null
        || Stream.of("horizon", "method", "methods", "source", "destination").anyMatch(this::has)) {
      throw new RefusedException(
          "a job of the kind optimise needs a problem, and takes no horizon, method, source or destination. No other kind takes a problem. Send it as in {\"kind\": \"optimise\", \"problem\": \"depots\"}.");
    }
    JobSpec spec = JobSpec.optimising(problem, settings(base));
    spec.check();
    return spec;
  }

  /** For a job that takes its horizon, its method and its data from a dataset. */
  public JobSpec tuning(JobSpec dataset) {
    for (String option :
        List.of(
            "kind", "horizon", "method", "methods", "problem", "source", "destination", "notify")) {
      if (has(option)) {
        throw RefusedException.of(
            "the tuning of a dataset takes no %s. Leave it out; it has the dataset's horizon, method and data.",
            option);
      }
    }
    JobSpec spec =
        new JobSpec(
            JobSpec.Kind.TUNE,
            dataset.horizon(),
            dataset.methods(),
            settings(
                dataset
                    .settings()
                    .with(JobSettings.TIME_LIMIT, JobSettings.TIME_LIMIT.byDefault())));
    spec.check();
    return spec;
  }

  /** The same for the same options, in any order. */
  public byte[] canonical() {
    return Json.bytes(List.of(given, assignments));
  }
}
