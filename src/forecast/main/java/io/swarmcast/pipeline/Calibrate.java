package io.swarmcast.pipeline;

import io.swarmcast.interval.Calibrator;
import io.swarmcast.interval.GroupCalibration;
import io.swarmcast.interval.HoldoutErrors;
import io.swarmcast.method.combination.SeriesWeights;
import io.swarmcast.task.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Learns from each group's hold-out errors how wide its distributions must be, and then closes each
 * series' hold-out: it gets its assessments, and its weights for the final fit.
 */
record Calibrate(FitOptions options)
    implements GroupSummaries.Topic<GroupKey.ForMethod, HoldoutErrors> {
  @Override
  public List<GroupKey.ForMethod> groupsOf(SeriesRun series) {
    return IntStream.range(0, options.calibrates() ? options.methods().size() : 0)
        .mapToObj(method -> keyOf(series, method))
        .toList();
  }

  private static GroupKey.ForMethod keyOf(SeriesRun series, int method) {
    return new GroupKey.ForMethod(GroupKey.ofAnySeason(series.split()), method);
  }

  @Override
  public HoldoutErrors summary(SeriesRun series, GroupKey.ForMethod key) {
    HoldoutForecasts made = series.holdout().forecastsOf(key.method());
    return made.errors(series.holdout().weightsOf(key.method(), made), options.horizon());
  }

  Calibrations learn(Map<GroupKey.ForMethod, GroupShare.Gathered<HoldoutErrors>> groups) {
    Map<GroupKey.ForMethod, GroupCalibration> learned = new LinkedHashMap<>();
    groups.forEach(
        (key, errors) ->
            learned.put(
                key,
                new Calibrator(
                        errors.summaries(),
                        options.horizon(),
                        options.methods().get(key.method()).scaling())
                    .learned()));
    return new Calibrations(this, learned);
  }

  record Calibrations(Calibrate step, Map<GroupKey.ForMethod, GroupCalibration> byGroup)
      implements GroupLesson {
    @Override
    public SeriesRun receive(SeriesRun series) {
      return step.close(series, byGroup);
    }

    /** The hold-out's forecasts are most of what a partition holds, and they end here. */
    @Override
    public boolean isWorthKeeping() {
      return step.options.needsHoldout();
    }
  }

  private SeriesRun close(SeriesRun series, Map<GroupKey.ForMethod, GroupCalibration> learned) {
    Outcome<List<HoldoutForecasts>> forecasts = series.holdout().forecasts();
    Map<Integer, SeriesWeights> weights = new HashMap<>();
    List<Assessment> assessments = new ArrayList<>();
    String failure = forecasts instanceof Outcome.Failed<?> failed ? failed.reason() : null;
    for (int method = 0; method < options.methods().size(); method++) {
      if (failure == null
          && series.holdout().groupWeights().get(method) instanceof Outcome.Failed<?> failed) {
        failure = "the weighing of its group failed: " + failed.reason();
      }
      HoldoutForecasts made = HoldoutForecasts.of(forecasts, method);
      SeriesWeights own = series.holdout().weightsOf(method, made);
      if (own != null) {
        weights.put(method, own);
      }
      assessments.add(
          options.needsHoldout(options.methods().get(method))
              ? assess(made, own, learned.get(keyOf(series, method)))
              : Assessment.NONE);
    }
    int groupSize = series.input().groupSize();
    Outcome<List<Assessment>> outcome =
        failure == null ? new Outcome.Completed<>(assessments) : new Outcome.Failed<>(failure);
    return series
        .with(new FitInput(series.split(), options, groupSize, Map.copyOf(weights), List.of()))
        .with(HoldoutEvidence.assessed(outcome));
  }

  private Assessment assess(
      HoldoutForecasts made,
      @Nullable SeriesWeights weights,
      @Nullable GroupCalibration calibrator) {
    HoldoutErrors errors = made.errors(weights, options.horizon());
    return new Assessment(
        calibrator == null ? null : calibrator.calibrate(errors),
        made.score(errors),
        options.keepsErrors()
            ? errors.signed().stream().flatMapToDouble(DoubleStream::of).toArray()
            : Assessment.NONE.errors());
  }
}
