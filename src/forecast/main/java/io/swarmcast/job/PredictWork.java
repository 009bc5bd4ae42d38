package io.swarmcast.job;

import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.interval.Outputs;
import io.swarmcast.modelfile.ModelFile;
import io.swarmcast.modelfile.ModelPart;
import io.swarmcast.modelfile.PredictUnit;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.series.SeriesParts;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Move;
import io.swarmcast.task.Question;
import io.swarmcast.task.StageLabel;
import io.swarmcast.task.Workflow;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** A prediction: each partition names its series, and gets just their part of the model. */
final class PredictWork {
  private PredictWork() {}

  static Workflow<JobWork.Ready> of(JobSeries all, SavedModel model) {
    JobSpec spec = all.spec();
    ModelFile file = model.contents();
    Marks marks = all.marks(file.holidayEdition());
    all.survey().covariates().checkAgainst(file, all.keys());
    PredictUnit.Options options = optionsOf(spec, file, false);
    return all.partitions()
        .<Map<String, String>>ask(
            new StageLabel("matching", 0.05, null),
            all.partitions().all(),
            position -> new Names(),
            Workflow.Early.NONE,
            false)
        .map(
            names ->
                new JobWork.Ready(
                    all.partitions()
                        .thenEach(
                            position ->
                                new Lookup(
                                    marks,
                                    options,
                                    () -> model.index().partFor(names.get(position)))),
                    new StageLabel("predicting", 1, null),
                    null));
  }

  static PredictUnit.Options optionsOf(JobSpec spec, ModelFile file, boolean calibrates) {
    return new PredictUnit.Options(
        file.maxHistory(),
        file.horizon(),
        spec.horizon(),
        calibrates || Outputs.from(spec.settings()).needCalibration(),
        spec.settings().get(JobSettings.EXPLAIN));
  }

  /** The frequency of each series, by id. */
  private record Names() implements Question<InputSeries, Map<String, String>> {
    @Override
    public Workflow<Map<String, String>> answer(List<InputSeries> all, boolean late) {
      return Workflow.done(
          all.stream()
              .map(InputSeries::parts)
              .collect(Collectors.toMap(SeriesParts::id, one -> one.timeline().frequency())));
    }
  }

  /** Reads its part only when it is used, since a large model's lie on the disk. */
  private record Lookup(Marks marks, PredictUnit.Options options, Supplier<ModelPart> part)
      implements Move<InputSeries, SplitOutcome> {
    @Override
    public Workflow<List<SplitOutcome>> apply(List<InputSeries> all, boolean late) {
      return new Continue(marks, options, part.get()).apply(all, late);
    }

    @Override
    public boolean isWorthKeeping() {
      return true;
    }

    @Override
    public Move<InputSeries, SplitOutcome> portable() {
      return new Continue(marks, options, part.get().portable());
    }
  }

  private record Continue(Marks marks, PredictUnit.Options options, ModelPart part)
      implements Move<InputSeries, SplitOutcome> {
    @Override
    public Workflow<List<SplitOutcome>> apply(List<InputSeries> all, boolean late) {
      List<PredictUnit> units =
          all.stream()
              .map(input -> part.unitOf(marks.atEnd(input), marks.obstacle(input), options))
              .toList();
      return Workflow.ofUnits(units)
          .map(
              made ->
                  Indices.map(
                      units.size(), at -> new SplitOutcome(units.get(at).split(), made.get(at))));
    }

    @Override
    public boolean isWorthKeeping() {
      return true;
    }
  }
}
