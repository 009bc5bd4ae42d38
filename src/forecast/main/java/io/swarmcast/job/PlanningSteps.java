package io.swarmcast.job;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.modelfile.ModelPart;
import io.swarmcast.modelfile.PredictUnit;
import io.swarmcast.pipeline.Reconciliation;
import io.swarmcast.pipeline.Split;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.planning.Lifecycles;
import io.swarmcast.planning.Overrides;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.series.Series;
import io.swarmcast.series.StepRange;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What follows a forecast's fits once all are at hand: reconciliation, then the lifecycle, then the
 * overrides.
 */
final class PlanningSteps {
  private PlanningSteps() {}

  /** Refuses, before any training, the overrides that no forecast could make sense of. */
  static void checkOverrides(
      JobSpec spec,
      List<Series> given,
      @Nullable Lifecycles lifecycles,
      @Nullable Hierarchy ofCarriers) {
    List<ForecastOverride> overrides = spec.planning().overrides();
    if (overrides == null || spec.planning().standing()) {
      return;
    }
    List<Series> items = lifecycles == null ? given : lifecycles.histories();
    Hierarchy hierarchy = lifecycles == null ? ofCarriers : Hierarchy.of(items, 0, spec.applied());
    boolean allowNegative = spec.settings().get(JobSettings.ALLOW_NEGATIVE);
    Map<String, Overrides.Subject> subjects = new HashMap<>();
    (hierarchy == null ? items : hierarchy.series())
        .forEach(
            one ->
                subjects.put(
                    one.id(),
                    Overrides.Subject.beforeItsForecast(
                        one,
                        lifecycles == null ? StepRange.ALL : lifecycles.onSale(one),
                        spec.horizon(),
                        allowNegative)));
    new Overrides(overrides, subjects, addsUp(spec), false).refuseProblems();
  }

  private static boolean addsUp(JobSpec spec) {
    return spec.applied().get(JobSettings.HIERARCHY).isPresent()
        && Reconciler.Rule.from(spec.applied()) != Reconciler.Rule.NONE;
  }

  /** {@code trained} is null unless this job has made a model. */
  static Workflow<ForecastResult> finish(
      JobSeries all, List<SplitOutcome> fits, @Nullable SavedModel trained) {
    JobSpec spec = all.spec();
    Lifecycles lifecycles = all.lifecycles();
    return Reconciliation.of(all.hierarchy(), all.rule(), fits)
        .map(outcomes -> new Lifecycles.Results(all.hierarchy(), outcomes))
        .then(
            results ->
                lifecycles == null
                    ? Workflow.done(results)
                    : lifecycles.after(
                        results,
                        addsUp(spec),
                        splits ->
                            unitsOf(
                                splits,
                                spec,
                                trained != null ? trained : requireNonNull(spec.model()))))
        .map(
            results -> {
              List<String> warnings =
                  new ArrayList<>(lifecycles == null ? List.of() : lifecycles.notes());
              List<SplitOutcome> planned = overridden(results.outcomes(), spec, warnings);
              return new ForecastResult(
                  spec,
                  results.hierarchy(),
                  planned,
                  warnings,
                  spec.settings().get(JobSettings.KEEP_MODEL) ? trained : null);
            });
  }

  private static List<PredictUnit> unitsOf(List<Split> splits, JobSpec spec, SavedModel model) {
    ModelPart part =
        model
            .index()
            .parsedPartFor(
                splits.stream()
                    .collect(
                        Collectors.toMap(
                            Split::id,
                            one -> one.observed().timeline().frequency(),
                            (first, again) -> first)));
    PredictUnit.Options options = PredictWork.optionsOf(spec, model.contents(), true);
    return splits.stream().map(split -> part.unitOf(split, Optional.empty(), options)).toList();
  }

  /** Nothing is refused now, since the training would be lost. */
  private static List<SplitOutcome> overridden(
      List<SplitOutcome> outcomes, JobSpec spec, List<String> warnings) {
    List<ForecastOverride> given = spec.planning().overrides();
    if (given == null) {
      return outcomes;
    }
    Map<String, Overrides.Subject> subjects = new LinkedHashMap<>();
    for (SplitOutcome one : outcomes) {
      one.outcome()
          .completed()
          .ifPresent(
              result ->
                  subjects.put(
                      one.split().id(),
                      new Overrides.Subject(
                          one.split().series(),
                          result.first().fit().predictions().get(0),
                          StepRange.ALL)));
    }
    Overrides overrides = new Overrides(given, subjects, addsUp(spec), true);
    overrides.problems().forEach(problem -> warnings.add(problem.message()));
    return outcomes.stream()
        .map(
            one ->
                new SplitOutcome(
                    one.split(),
                    one.outcome()
                        .map(
                            result ->
                                result.with(
                                    result
                                        .first()
                                        .fit()
                                        .planned(overrides.planOf(one.split().id()))))))
        .toList();
  }
}
