package io.swarmcast.service.jobs;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.SettingCatalog;
import io.swarmcast.job.JobSpec;
import io.swarmcast.service.store.JobRow;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * A {@link JobSpec} in the database. It holds every job setting, so that new defaults change no
 * waiting job.
 */
record StoredSpec(String kind, int horizon, List<String> methods, Map<String, String> settings) {
  private static final Map<String, String> DEFAULTS = Settings.defaults().jobSettings();

  static String write(JobSpec spec) {
    return Json.text(
        new StoredSpec(
            spec.kind().title(), spec.horizon(), spec.methods(), spec.settings().jobSettings()));
  }

  static StoredSpec of(JobRow job) {
    return Json.read(job.spec(), StoredSpec.class);
  }

  /** Those that are not at their defaults, by their flags' names. */
  Map<String, String> options() {
    Map<String, String> options = new TreeMap<>();
    SettingCatalog.byFlag(SettingCatalog.OF_A_JOB)
        .forEach(
            (flag, setting) -> {
              String value = settings.get(setting.key());
              if (value != null && !value.equals(DEFAULTS.get(setting.key()))) {
                options.put(flag, value);
              }
            });
    return options;
  }

  JobSpec restore(Settings machine) {
    Settings all = machine;
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      all = all.with(setting.getKey(), setting.getValue());
    }
    return new JobSpec(JobSpec.Kind.valueOf(kind.toUpperCase(Locale.ROOT)), horizon, methods, all);
  }
}
