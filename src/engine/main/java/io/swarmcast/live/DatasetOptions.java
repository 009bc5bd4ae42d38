package io.swarmcast.live;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.job.JobSpec;
import io.swarmcast.job.SavedModel;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Events;
import io.swarmcast.series.HierarchySpec;
import io.swarmcast.series.Planning;
import io.swarmcast.series.Timeline;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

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

  /** True if all its series are forecast together, since they depend on each other. */
  public boolean isWhole() {
    return isHierarchy() || !spec.planning().lifecycle().isEmpty();
  }

  /** True if its sums follow their parts. */
  public boolean addsUp() {
    return isHierarchy() && Reconciler.Rule.from(settings()) != Reconciler.Rule.NONE;
  }

  /** The keys of its hierarchy; none without one. */
  public List<String> keys() {
    HierarchySpec hierarchy = HierarchySpec.from(settings());
    return hierarchy == null ? List.of() : hierarchy.keys();
  }

  public boolean isInLifecycle(String id) {
    return spec.planning().lifecycle().stream().anyMatch(row -> row.id().equals(id));
  }

  /** Forecasts are issued by steps. Periods, paths and workbooks are made from those on request. */
  public Settings bySteps() {
    return settings()
        .with(JobSettings.PERIODS, "none")
        .with(JobSettings.PATHS, false)
        .with(JobSettings.WORKBOOK, false);
  }

  /** A model from before a change of the options may reach less far. */
  public JobSpec predicting(SavedModel model) {
    boolean isPlain =
        Stream.of(JobSettings.PERIODS, JobSettings.PATHS, JobSettings.WORKBOOK)
            .allMatch(settings()::isDefault);
    return JobSpec.predicting(
            model, Math.min(spec.horizon(), model.horizon()), isPlain ? settings() : bySteps())
        .with(new Planning(spec.planning().lifecycle(), null, true));
  }
}
