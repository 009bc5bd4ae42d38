package io.swarmcast.job;

import static java.util.Objects.requireNonNull;

import io.swarmcast.backtest.Cohorts;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.MethodSettings;
import io.swarmcast.covariate.Holidays;
import io.swarmcast.modelfile.ModelFile;
import io.swarmcast.pipeline.FitOptions;
import io.swarmcast.pipeline.Pipeline;
import io.swarmcast.pipeline.SeriesRun;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.Series;
import io.swarmcast.task.Move;
import io.swarmcast.task.Partitions;
import io.swarmcast.task.Question;
import io.swarmcast.task.StageLabel;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The stages of a forecast, a prediction or a backtest up to its last, which depends on who gets
 * the result.
 */
public final class JobWork {
  /**
   * A job's outcomes, which the next question to them brings about.
   *
   * @param modelHead its saved model without the series; null unless one is kept
   */
  public record Ready(
      Partitions<SplitOutcome> outcomes, StageLabel label, @Nullable ModelFile modelHead) {}

  private JobWork() {}

  /** Throws a {@link RefusedException} at once if the series do not suit the job. */
  public static Workflow<Ready> of(JobSeries all) {
    SavedModel model = all.spec().model();
    return model != null
        ? PredictWork.of(all, model)
        : all.spec().kind() == JobSpec.Kind.EVALUATE ? backtest(all) : forecast(all);
  }

  private static Workflow<Ready> forecast(JobSeries all) {
    JobSpec spec = all.spec();
    FitOptions options =
        FitOptions.from(
            spec.settings().with(JobSettings.KEEP_MODEL, all.keepsModels()),
            spec.methods(),
            1,
            spec.horizon(),
            true);
    CovariateSurvey covariates = all.survey().covariates();
    return Pipeline.of(options, spec.settings())
        .run(all.partitions().then(new AtTheEnd(all.marks(Holidays.Edition.CURRENT), options)))
        .map(
            fits ->
                new Ready(
                    fits.outcomes(),
                    fits.label(),
                    !options.keepsModels()
                        ? null
                        : ModelFile.head(
                            spec.methods().get(0),
                            spec.settings(),
                            options,
                            List.copyOf(covariates.columns()),
                            !covariates.eventNames().isEmpty(),
                            spec.planning().lifecycle(),
                            fits.shared())));
  }

  private record AtTheEnd(Marks marks, FitOptions options) implements Move<InputSeries, SeriesRun> {
    @Override
    public Workflow<List<SeriesRun>> apply(List<InputSeries> all, boolean late) {
      return Workflow.done(
          all.stream()
              .map(
                  input -> {
                    SeriesRun run = SeriesRun.of(marks.atEnd(input), options);
                    return marks.obstacle(input).map(run::failing).orElse(run);
                  })
              .toList());
    }
  }

  private static Workflow<Ready> backtest(JobSeries all) {
    JobSpec spec = all.spec();
    Marks marks = all.marks(Holidays.Edition.CURRENT);
    Survey.Cutting cutting = requireNonNull(JobSeries.asking(spec, all.hierarchy()).cutting());
    if (all.survey().splits() == 0) {
      throw cutting.backtest().tooShort(spec.horizon(), all.survey().longest());
    }
    Settings settings =
        spec.settings().get(MethodSettings.SEARCH_OPTIMUM).isEmpty()
            ? spec.settings().with(MethodSettings.SEARCH_OPTIMUM, true)
            : spec.settings();
    FitOptions options =
        FitOptions.from(
            settings, spec.methodsRun(), cutting.backtest().repeats(), spec.horizon(), false);
    return withDonors(
            Cohorts.of(all.survey().cutoffs(), cutting.backtest()), cutting, all.partitions())
        .then(
            cohorts ->
                Pipeline.of(options, settings)
                    .run(all.partitions().then(new InWindows(marks, cutting, cohorts, options))))
        .map(fits -> new Ready(fits.outcomes(), fits.label(), null));
  }

  private static Workflow<Cohorts> withDonors(
      Cohorts cohorts, Survey.Cutting cutting, Partitions<InputSeries> partitions) {
    if (!cohorts.needDonors()) {
      return Workflow.done(cohorts);
    }
    return partitions
        .ask(new StageLabel("finding donors", 0.012, null), new Donors(cutting, cohorts))
        .map(
            answers -> {
              NavigableMap<String, int[]> able = new TreeMap<>();
              answers.forEach(able::putAll);
              return cohorts.borrowing(able);
            });
  }

  private record Donors(Survey.Cutting cutting, Cohorts cohorts)
      implements Question<InputSeries, Map<String, int[]>> {
    @Override
    public Workflow<Map<String, int[]>> answer(List<InputSeries> all, boolean late) {
      return Workflow.done(
          all.stream()
              .map(InputSeries::series)
              .collect(
                  Collectors.toMap(
                      Series::id,
                      one -> cohorts.borrowersOf(one, cutting.splits(one, Bounds.NONE)))));
    }
  }

  private record InWindows(Marks marks, Survey.Cutting cutting, Cohorts cohorts, FitOptions options)
      implements Move<InputSeries, SeriesRun> {
    @Override
    public Workflow<List<SeriesRun>> apply(List<InputSeries> all, boolean late) {
      List<SeriesRun> runs = new ArrayList<>();
      for (InputSeries input : all) {
        Series series = marks.marked(input);
        cohorts
            .place(series, cutting.splits(series, marks.boundsOf(input)))
            .forEach(split -> runs.add(SeriesRun.of(split, options)));
      }
      return Workflow.done(runs);
    }
  }
}
