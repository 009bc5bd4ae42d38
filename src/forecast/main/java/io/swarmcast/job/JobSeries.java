package io.swarmcast.job;

import io.swarmcast.backtest.Backtest;
import io.swarmcast.backtest.Ranking;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.covariate.Holidays;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.interval.Outputs;
import io.swarmcast.planning.Lifecycles;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Partitions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The series that a job works on, in partitions: the user's own or, with a hierarchy, those and
 * their sums.
 *
 * @param lifecycles null without a lifecycle. With one, the series are its carriers
 */
public record JobSeries(
    JobSpec spec,
    @Nullable Hierarchy hierarchy,
    Partitions<InputSeries> partitions,
    Survey survey,
    @Nullable Lifecycles lifecycles) {
  public JobSeries(
      JobSpec spec,
      @Nullable Hierarchy hierarchy,
      Partitions<InputSeries> partitions,
      Survey survey) {
    this(spec, hierarchy, partitions, survey, null);
  }

  /** Series that are all at hand. They are checked and cut in one pass. */
  public static JobSeries of(JobSpec spec, List<Series> given) {
    SavedModel model = spec.model();
    Lifecycles lifecycles =
        spec.lifecycle().isEmpty()
            ? null
            : new Lifecycles(
                given,
                spec.lifecycle(),
                spec.horizon(),
                spec.applied(),
                id -> model == null || model.index().knows(id));
    List<Series> carriers = lifecycles == null ? given : lifecycles.carriers();
    Hierarchy hierarchy = Hierarchy.of(carriers, spec.ahead(), spec.applied());
    PlanningSteps.checkOverrides(spec, given, lifecycles, hierarchy);
    List<InputSeries> all = inputsOf(spec, hierarchy, carriers);
    PartitionSize size = PartitionSize.of(spec);
    List<List<InputSeries>> partitions = size.cut(all, 1);
    Survey.Asking asking = asking(spec, hierarchy);
    return new JobSeries(
        spec,
        hierarchy,
        Partitions.given(partitions, size.isLarge(all)),
        Survey.merged(partitions.stream().map(asking::of).toList()),
        lifecycles);
  }

  static List<InputSeries> inputsOf(
      JobSpec spec, @Nullable Hierarchy hierarchy, List<Series> given) {
    if (hierarchy == null) {
      return given.stream().map(InputSeries::of).toList();
    }
    List<Series> keyed = hierarchy.keyed();
    List<Bounds> bounds = hierarchy.boundsOfEach(Bounds.from(spec.applied()));
    return Indices.map(
        keyed.size(),
        at ->
            new InputSeries(keyed.get(at).parts(), bounds.get(at), at < hierarchy.matrix().sums()));
  }

  public static Survey.Asking asking(JobSpec spec, @Nullable Hierarchy hierarchy) {
    if (spec.kind() == JobSpec.Kind.EVALUATE) {
      Ranking.from(spec.settings()).checkOutputs(spec.settings());
    }
    return new Survey.Asking(
        spec.ahead(),
        spec.model() == null ? spec.ahead() : spec.model().horizon(),
        keysOf(hierarchy),
        spec.kind() != JobSpec.Kind.EVALUATE
            ? null
            : new Survey.Cutting(
                Backtest.from(spec.settings()),
                spec.horizon(),
                hierarchy == null ? 0 : hierarchy.series().get(0).length()));
  }

  private static List<String> keysOf(@Nullable Hierarchy hierarchy) {
    return hierarchy == null ? List.of() : hierarchy.spec().keys();
  }

  /** The same, in a job that has had so many partitions before. */
  JobSeries after(int earlier) {
    return new JobSeries(spec, hierarchy, partitions.after(earlier), survey, lifecycles);
  }

  /** Those of its hierarchy, if it has one. */
  public List<String> keys() {
    return keysOf(hierarchy);
  }

  public Reconciler.Rule rule() {
    return Reconciler.Rule.from(spec.applied());
  }

  Marks marks(Holidays.Edition edition) {
    survey.covariates().check(spec.applied());
    checkPathCount();
    return uncheckedMarks(edition);
  }

  Marks uncheckedMarks(Holidays.Edition edition) {
    return new Marks(
        survey.holidays(edition, spec.applied()),
        Bounds.from(spec.applied()),
        spec.ahead(),
        Outputs.from(spec.settings()).periods());
  }

  private void checkPathCount() {
    long rows = (long) survey.series() * spec.horizon() * Outputs.from(spec.settings()).paths();
    int most = spec.settings().get(MachineSettings.LIMITS_ROWS);
    if (rows > most) {
      throw RefusedException.of(
          "the sample paths would have %,d rows, which is more than %,d. Give a smaller --path-count, or raise limits.rows with --set.",
          rows, most);
    }
  }

  /** True if the models are kept, for the user or for new items. */
  boolean keepsModels() {
    return spec.settings().get(JobSettings.KEEP_MODEL)
        || (lifecycles != null && lifecycles.needsModels());
  }
}
