package io.swarmcast.service.jobs;

import io.swarmcast.core.Settings;
import io.swarmcast.job.JobSpec;
import io.swarmcast.service.store.JobRow;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A {@link JobSpec} in the database. It holds every job setting, so that new defaults change no
 * waiting job.
 */
record StoredSpec(String kind, int horizon, List<String> methods, Map<String, String> settings) {
  static String write(JobSpec spec) {
    return Json.text(
        new StoredSpec(
            spec.kind().title(), spec.horizon(), spec.methods(), spec.settings().jobSettings()));
  }

  static StoredSpec of(JobRow job) {
    return Json.read(job.spec(), StoredSpec.class);
  }

  JobSpec restore(Settings machine) {
    Settings all = machine;
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      all = all.with(setting.getKey(), setting.getValue());
    }
    return new JobSpec(JobSpec.Kind.valueOf(kind.toUpperCase(Locale.ROOT)), horizon, methods, all);
  }
}
