package io.swarmcast.job;

import io.swarmcast.backtest.Backtest;
import io.swarmcast.covariate.Holidays;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Partitions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The series that a job works on, in partitions: the user's own or, with a hierarchy, those and
 * their sums.
 */
public record JobSeries(
    JobSpec spec,
    @Nullable Hierarchy hierarchy,
    Partitions<InputSeries> partitions,
    Survey survey) {
  /** Series that are all at hand. They are checked and cut in one pass. */
  public static JobSeries of(JobSpec spec, List<Series> given) {
    Hierarchy hierarchy = Hierarchy.of(given, spec.ahead(), spec.applied());
    List<InputSeries> all = inputsOf(spec, hierarchy, given);
    PartitionSize size = PartitionSize.of(spec);
    List<List<InputSeries>> partitions = size.cut(all, 1);
    Survey.Asking asking = asking(spec, hierarchy);
    return new JobSeries(
        spec,
        hierarchy,
        Partitions.given(partitions, size.isLarge(all)),
        Survey.merged(partitions.stream().map(asking::of).toList()));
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

  /** Those of its hierarchy, if it has one. */
  public List<String> keys() {
    return keysOf(hierarchy);
  }

  public Reconciler.Rule rule() {
    return Reconciler.Rule.from(spec.applied());
  }

  Marks marks(Holidays.Edition edition) {
    survey.covariates().check(spec.applied());
    return new Marks(
        survey.holidays(edition, spec.applied()), Bounds.from(spec.applied()), spec.ahead());
  }
}
