package io.swarmcast.pipeline;

import io.swarmcast.interval.Counts;
import io.swarmcast.interval.ErrorProfile;
import io.swarmcast.interval.HoldoutErrors;
import io.swarmcast.interval.Prediction;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.method.combination.MemberForecasts;
import io.swarmcast.method.combination.SeriesWeights;
import io.swarmcast.model.Mixture;
import io.swarmcast.model.SeasonalNaive;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.model.Trajectory;
import io.swarmcast.prepare.Outliers;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Mean;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Scales;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Task;
import io.swarmcast.treat.Treatment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What one method forecast in one series' hold-out.
 *
 * @param profiles for each origin; empty if no distributions are wanted
 * @param bounds what the user has set, within which a forecast is delivered
 */
record HoldoutForecasts(
    int season,
    MemberForecasts members,
    List<ErrorProfile> profiles,
    @Nullable Counts counts,
    boolean nonNegative,
    double naiveError,
    Bounds bounds) {
  static final HoldoutForecasts NONE =
      new HoldoutForecasts(
          1,
          new MemberForecasts(List.of(), List.of(), 1, 0, false, false, false),
          List.of(),
          null,
          false,
          Double.NaN,
          Bounds.NONE);

  /** Those of one method; none where the hold-out did not end. */
  static HoldoutForecasts of(Outcome<List<HoldoutForecasts>> all, int method) {
    return all.completed().map(made -> made.get(method)).orElse(NONE);
  }

  HoldoutErrors errors(@Nullable SeriesWeights weights, int horizon) {
    List<Trajectory> forecasts =
        weights != null
            ? members.combined(weights.mix(), horizon)
            : members.forecasts().stream().map(all -> all.get(0)).toList();
    return new HoldoutErrors(
        members.actual(), forecasts, profiles, counts, nonNegative, members.windows());
  }

  /** Null if nothing was held out. */
  @Nullable HoldoutScore score(HoldoutErrors errors) {
    double size = meanSize(members.actual());
    IntFunction<double[]> delivered =
        origin -> Vectors.map(errors.forecasts().get(origin).values(), bounds::clamp);
    double error =
        meanSize(
            Indices.map(
                members.actual().size(),
                origin -> Vectors.minus(members.actual().get(origin), delivered.apply(origin))));
    return Double.isNaN(size) ? null : new HoldoutScore(error, naiveError, size);
  }

  private static double meanSize(List<double[]> byOrigin) {
    return Measure.meanOfDefined(
        byOrigin.stream().flatMapToDouble(DoubleStream::of).map(Math::abs));
  }

  /** {@code places} gives each member's position in the model, or -1. */
  record Make(
      SeriesModel model,
      Treatment.Repaired repaired,
      Holdout holdout,
      int horizon,
      int[] places,
      Prediction.Scaling scaling,
      Bounds bounds)
      implements Task<HoldoutForecasts> {
    /** A fit to fewer values says nothing of the method, only of its fallback. */
    private static final int MIN_VALUES = 6;

    @Override
    public HoldoutForecasts run(Workspace workspace) {
      // One mistyped figure would widen every interval many times.
      History whole = Outliers.withoutGrossErrors(repaired.history());
      int n = whole.length();
      int training = holdout.training(whole);
      boolean[] closed = model.treatment().closures().closed(whole, 0, n, false);
      List<double[]> actual = new ArrayList<>();
      List<List<Trajectory>> forecasts = new ArrayList<>();
      List<ErrorProfile> profiles = new ArrayList<>();
      Mean naiveError = new Mean();
      for (int origin :
          training < MIN_VALUES || repaired.ended() ? new int[0] : holdout.origins(whole)) {
        workspace.checkpoint();
        History before = whole.head(origin);
        List<Trajectory> made = model.ofMembers(before, horizon);
        actual.add(
            IntStream.range(origin, Math.min(n, origin + horizon))
                .mapToDouble(t -> closed[t] || whole.isImputed(t) ? Double.NaN : whole.values()[t])
                .toArray());
        forecasts.add(
            places.length == 0
                ? made
                : IntStream.of(places)
                    .mapToObj(place -> place < 0 ? Trajectory.ABSENT : made.get(place))
                    .toList());
        double[] naive = new SeasonalNaive(whole.season()).forecast(before, horizon);
        double[] values = actual.get(actual.size() - 1);
        IntStream.range(0, values.length)
            .forEach(step -> naiveError.add(Math.abs(values[step] - naive[step])));
        if (scaling != Prediction.Scaling.NONE) {
          profiles.add(
              scaling == Prediction.Scaling.MIXED
                  ? ErrorProfile.neverCertain(before, horizon)
                  : ErrorProfile.of(before, horizon));
        }
      }
      Counts counts = Counts.of(whole, closed, scaling);
      Scales scales = Scales.of(whole.values(), whole.season());
      double unit =
          scales.seasonal() > 0 ? scales.seasonal() : scales.oneStep() > 0 ? scales.oneStep() : 1;
      double windows = actual.isEmpty() ? 0 : (n - training) / (double) horizon;
      boolean blended = places.length > 0 && !actual.isEmpty();
      boolean sparse = model.forecaster() instanceof Mixture mixture && mixture.ofMeans();
      MemberForecasts members =
          new MemberForecasts(
              actual,
              forecasts,
              unit,
              windows,
              sparse,
              blended,
              model.forecaster() instanceof Mixture all && all.isCalm());
      boolean nonNegative = !model.allowNegative() && Moments.min(whole.values()) >= 0;
      return new HoldoutForecasts(
          whole.season(), members, profiles, counts, nonNegative, naiveError.value(), bounds);
    }
  }
}
