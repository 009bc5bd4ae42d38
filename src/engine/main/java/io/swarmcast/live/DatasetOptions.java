package io.swarmcast.live;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.job.JobSpec;
import io.swarmcast.job.SavedModel;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Events;
import io.swarmcast.series.HierarchySpec;
import io.swarmcast.series.Timeline;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a dataset forecasts, and how it judges what comes.
 *
 * @param spec that of its refits
 * @param events by the id of their series, which is empty for those of all
 * @param alertLevel the bounds of an anomaly, in percent
 * @param maxGap the most steps by which a row may lie beyond the others; 0 for the usual
 */
public record DatasetOptions(
    JobSpec spec, Map<String, Events> events, double alertLevel, int maxGap) {
  private static final int DAYS_A_YEAR = 366;

  public Settings settings() {
    return spec.settings();
  }

  /** The role of each covariate, by name. */
  public Map<String, Covariate.Role> roles() {
    Map<String, Covariate.Role> roles = new LinkedHashMap<>();
    for (Covariate.Role role : Covariate.Role.values()) {
      settings().get(role.columns()).forEach(name -> roles.put(name, role));
    }
    return roles;
  }

  public boolean isHierarchy() {
    return settings().get(JobSettings.HIERARCHY).isPresent();
  }

  /** Those of its hierarchy, unless static covariates hold them. */
  List<String> keysInIds() {
    HierarchySpec hierarchy = HierarchySpec.from(settings());
    return hierarchy == null || roles().keySet().containsAll(hierarchy.keys())
        ? List.of()
        : hierarchy.keys();
  }

  long maxGap(Timeline calendar) {
    return maxGap > 0 ? maxGap : Math.max(2L * spec.horizon(), calendar.stepsIn(DAYS_A_YEAR));
  }

  /** A model from before a change of the options may reach less far. */
  public JobSpec predicting(SavedModel model) {
    return JobSpec.predicting(model, Math.min(spec.horizon(), model.horizon()), settings());
  }
}
