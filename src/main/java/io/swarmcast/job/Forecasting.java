package io.swarmcast.job;

import io.swarmcast.core.Settings;
import io.swarmcast.core.Version;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.List;

/** The stages of a forecast job. */
record Forecasting(ForecastRequest request) {
  Workflow<ForecastResult> start() {
    Settings settings = request.settings();
    JobOptions options = JobOptions.from(settings);
    List<Case> cases =
        request.series().stream().map(series -> Case.at(series, series.length(), 0)).toList();
    boolean keepsModels = settings.flag("keep-model");
    return new Calibrating(
            new Fitting(
                cases,
                List.of(Methods.named(request.method(), settings)),
                1,
                request.horizon(),
                options,
                keepsModels))
        .start(
            outcomes ->
                ForecastResult.gather(
                    request.method(),
                    request.series(),
                    outcomes,
                    options.levels(),
                    keepsModels ? saved(cases, outcomes, options) : null));
  }

  private SavedModel saved(List<Case> cases, List<Outcome<Trial>> outcomes, JobOptions options) {
    List<SavedModel.Entry> entries = new ArrayList<>();
    for (int index = 0; index < cases.size(); index++) {
      if (outcomes.get(index) instanceof Outcome.Completed<Trial> completed) {
        Trial.Run run = completed.value().runs().get(0).get(0);
        entries.add(SavedModel.Entry.of(cases.get(index).trainingPart(options.mostValues()), run));
      }
    }
    return new SavedModel(
        new SavedModel.Contents(
            SavedModel.FORMAT,
            SavedModel.VERSION,
            Version.current(),
            request.method(),
            request.horizon(),
            options.mostValues(),
            request.settings().describe(),
            entries));
  }
}
