package io.swarmcast.service.jobs;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.SettingCatalog;
import io.swarmcast.job.JobSpec;
import io.swarmcast.job.SavedModel;
import io.swarmcast.service.store.JobRow;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A {@link JobSpec} in the database. It holds every job setting, so that new defaults change no
 * waiting job. Of a connection it holds only the name.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record StoredSpec(
    String kind,
    int horizon,
    List<String> methods,
    Map<String, String> settings,
    @Nullable String source,
    @Nullable String destination,
    @Nullable String webhook,
    @Nullable Snapshot dataset) {
  /** A dataset as of a version, which a refit or a tuning works on. */
  public record Snapshot(String id, String name, long version) {}

  private static final Map<String, String> DEFAULTS = Settings.defaults().jobSettings();

  public static StoredSpec of(JobSpec spec, RequestOptions options) {
    return new StoredSpec(
        spec.kind().title(),
        spec.horizon(),
        spec.methods(),
        spec.settings().jobSettings(),
        options.source(),
        options.destination(),
        options.webhook(),
        null);
  }

  static StoredSpec onDataset(JobSpec spec, Snapshot dataset) {
    return new StoredSpec(
        spec.kind().title(),
        spec.horizon(),
        spec.methods(),
        spec.settings().jobSettings(),
        null,
        null,
        null,
        dataset);
  }

  static String write(JobSpec spec, RequestOptions options) {
    return Json.text(of(spec, options));
  }

  public static StoredSpec of(JobRow job) {
    return Json.read(job.spec(), StoredSpec.class);
  }

  /** The same with some settings changed. */
  public StoredSpec with(Map<String, String> changes) {
    Map<String, String> all = new TreeMap<>(settings);
    all.putAll(changes);
    return new StoredSpec(kind, horizon, methods, all, source, destination, webhook, dataset);
  }

  /** Those that are not at their defaults, by their flags' names. */
  public Map<String, String> options() {
    Map<String, String> options = new TreeMap<>();
    SettingCatalog.byFlag(SettingCatalog.OF_A_JOB)
        .forEach(
            (flag, setting) -> {
              String value = settings.get(setting.key());
              if (value != null && !value.equals(DEFAULTS.get(setting.key()))) {
                options.put(flag, value);
              }
            });
    Optional.ofNullable(source).ifPresent(name -> options.put("source", name));
    Optional.ofNullable(destination).ifPresent(name -> options.put("destination", name));
    Optional.ofNullable(webhook).ifPresent(name -> options.put("notify", name));
    return options;
  }

  /** The others that are not at their defaults, by their keys. */
  public Map<String, String> settingsWithoutFlags() {
    Map<String, String> others = new TreeMap<>(settings);
    SettingCatalog.byFlag(SettingCatalog.OF_A_JOB)
        .values()
        .forEach(setting -> others.remove(setting.key()));
    DEFAULTS.forEach(others::remove);
    return others;
  }

  public JobSpec restore(Settings machine, @Nullable SavedModel model) {
    return new JobSpec(
        JobSpec.Kind.valueOf(kind.toUpperCase(Locale.ROOT)),
        horizon,
        methods,
        machine.withEach(settings),
        model);
  }
}
