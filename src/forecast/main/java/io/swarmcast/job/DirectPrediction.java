package io.swarmcast.job;

import static java.util.Objects.requireNonNull;

import io.swarmcast.modelfile.ModelFile;
import io.swarmcast.modelfile.ModelPart;
import io.swarmcast.modelfile.PredictUnit;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.planning.Lifecycles;
import io.swarmcast.series.Series;
import io.swarmcast.series.SeriesParts;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.DirectRunner;
import io.swarmcast.task.Workflow;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A prediction for series that are all at hand, as a unit for each. It serves those who cannot wait
 * for an engine's queue.
 */
public record DirectPrediction(JobSeries all, List<PredictUnit> units) {

  /**
   * {@code spec} is a prediction's. With {@code calibrates}, any interval can be had, whatever the
   * spec asks for.
   */
  public static DirectPrediction of(JobSpec spec, List<Series> given, boolean calibrates) {
    SavedModel model = requireNonNull(spec.model());
    ModelFile file = model.contents();
    JobSeries all = JobSeries.of(spec, given);
    Lifecycles lifecycles = all.lifecycles();
    List<InputSeries> inputs =
        JobSeries.inputsOf(
            spec, all.hierarchy(), lifecycles == null ? given : lifecycles.carriers());
    Marks marks = all.uncheckedMarks(file.holidayEdition());
    ModelPart part =
        model
            .index()
            .parsedPartFor(
                inputs.stream()
                    .map(InputSeries::parts)
                    .collect(Collectors.toMap(SeriesParts::id, one -> one.timeline().frequency())));
    PredictUnit.Options options = PredictWork.optionsOf(spec, file, calibrates);
    return new DirectPrediction(
        all,
        inputs.stream()
            .map(input -> part.unitOf(marks.atEnd(input), marks.obstacle(input), options))
            .toList());
  }

  /** Refuses series that lack what the model was trained with, as a job would. */
  public DirectPrediction checked() {
    all.survey().covariates().check(all.spec().applied());
    all.survey()
        .covariates()
        .checkAgainst(requireNonNull(all.spec().model()).contents(), all.keys());
    return this;
  }

  /** On the caller's thread. */
  public ForecastResult run() {
    return DirectRunner.run(
        Workflow.ofUnits(units)
            .map(
                made ->
                    Indices.map(
                        units.size(), at -> new SplitOutcome(units.get(at).split(), made.get(at))))
            .then(fits -> PlanningSteps.finish(all, fits, null)));
  }
}
