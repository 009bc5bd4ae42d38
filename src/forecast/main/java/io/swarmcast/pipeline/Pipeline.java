package io.swarmcast.pipeline;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.interval.HoldoutErrors;
import io.swarmcast.task.Move;
import io.swarmcast.task.Partitions;
import io.swarmcast.task.Question;
import io.swarmcast.task.StageLabel;
import io.swarmcast.task.Workflow;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a forecast or a backtest, in order. A {@link SeriesRun} carries each split through
 * them, within its partition. Only what groups learn passes the coordinator.
 *
 * @param timeLimit null for none
 */
public record Pipeline(FitOptions options, @Nullable Duration timeLimit) {
  /**
   * The splits' outcomes, which the next question to them brings about. Donors have none.
   *
   * @param shared the pooled models and calibrations that their models refer to
   */
  public record Fits(Partitions<SplitOutcome> outcomes, StageLabel label, List<?> shared) {}

  private record Outcomes() implements Move<SeriesRun, SplitOutcome> {
    @Override
    public Workflow<List<SplitOutcome>> apply(List<SeriesRun> all, boolean late) {
      return Workflow.done(
          all.stream()
              .filter(one -> !one.split().isDonor())
              .map(one -> new SplitOutcome(one.split(), one.outcome()))
              .toList());
    }
  }

  private record Done() implements Question<SeriesRun, Boolean> {
    @Override
    public Workflow<Boolean> answer(List<SeriesRun> all, boolean late) {
      return Workflow.done(true);
    }
  }

  public static Pipeline of(FitOptions options, Settings settings) {
    return new Pipeline(options, settings.get(JobSettings.TIME_LIMIT).orElse(null));
  }

  public Workflow<Fits> run(Partitions<SeriesRun> given) {
    if (timeLimit == null && !options.needsHoldout() && !options.pools()) {
      return Workflow.done(fit(given.then(new Calibrate(options).learn(Map.of()))));
    }
    return given
        .ask(
            new StageLabel("grouping", 0.015, null),
            new SetHoldoutAside.Lengths(options.histories().maxHistory()))
        .map(SetHoldoutAside.Lengths::merged)
        .then(
            lengths ->
                baseline(given, lengths)
                    .then(all -> holdOut(all, SetHoldoutAside.of(lengths, options))))
        .then(
            all ->
                FitPooledModels.run(
                    all,
                    options,
                    stage("sampling", options.needsHoldout() ? 0.55 : 0.1),
                    stage("pooling", options.needsHoldout() ? 0.7 : 0.3)))
        .map(this::fit);
  }

  /**
   * Under a time limit, a cheap method runs first and in full, so that every split has an answer.
   */
  private Workflow<Partitions<SeriesRun>> baseline(
      Partitions<SeriesRun> given, Map<GroupKey, NavigableMap<Integer, Integer>> lengths) {
    if (timeLimit == null) {
      return Workflow.done(given);
    }
    FitOptions cheap = options.asBaseline();
    SetHoldoutAside aside = SetHoldoutAside.of(lengths, cheap);
    return calibrate(
            given.then(aside).then(new ForecastHoldout(false)),
            cheap,
            aside,
            new StageLabel("baseline hold-out", 0.02, null))
        .map(all -> all.then(new FitSeries(false)))
        .then(all -> all.ask(new StageLabel("baseline", 0.04, null), new Done()).map(done -> all));
  }

  private Workflow<Partitions<SeriesRun>> holdOut(
      Partitions<SeriesRun> given, SetHoldoutAside aside) {
    Workflow<Partitions<SeriesRun>> validated =
        FitPooledModels.run(
                given.then(aside),
                aside.probes(),
                stage("hold-out sampling", 0.07),
                stage("hold-out pooling", 0.25))
            .map(all -> options.needsHoldout() ? all.then(new ForecastHoldout(true)) : all);
    StageLabel validating = stage("validating", 0.5);
    if (!options.mixes()) {
      return validated.then(all -> calibrate(all, options, aside, validating));
    }
    WeighGroup weighing = new WeighGroup(options);
    return validated
        .then(
            all ->
                GroupSummaries.sample(
                        all, weighing, options.seed(), aside.hasALargeGroup(), validating)
                    .then(groups -> weighing.learn(groups, stage("weighing", 0.52)))
                    .map(all::then))
        .then(all -> calibrate(all, options, aside, stage("calibrating", 0.53)));
  }

  private static Workflow<Partitions<SeriesRun>> calibrate(
      Partitions<SeriesRun> all, FitOptions options, SetHoldoutAside aside, StageLabel label) {
    Calibrate step = new Calibrate(options);
    Workflow<Map<GroupKey.ForMethod, GroupShare.Gathered<HoldoutErrors>>> errors =
        options.calibrates()
            ? GroupSummaries.sample(all, step, options.seed(), aside.hasALargeGroup(), label)
            : Workflow.done(Map.of());
    return errors.map(step::learn).map(all::then);
  }

  private Fits fit(Partitions<SeriesRun> all) {
    List<Object> shared = new ArrayList<>();
    // Those of the final fit come from the last calibration on.
    for (Move<?, ?> move : all.movesOf(0)) {
      if (move instanceof Calibrate.Calibrations calibrations) {
        shared.clear();
        shared.add(calibrations.byGroup());
      } else if (move instanceof FitPooledModels pooled) {
        shared.add(pooled.models());
      }
    }
    return new Fits(
        all.then(new FitSeries(true)).then(new Outcomes()), stage("fitting", 1), shared);
  }

  private StageLabel stage(String name, double progress) {
    return new StageLabel(name, progress, timeLimit);
  }
}
