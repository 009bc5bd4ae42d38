package io.swarmcast.job;

import io.swarmcast.backtest.Backtest;
import io.swarmcast.backtest.Cohorts;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.covariate.Holidays;
import io.swarmcast.pipeline.Split;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.Events;
import io.swarmcast.series.Series;
import io.swarmcast.task.Question;
import io.swarmcast.task.Workflow;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a job must know of all its series before it starts on any.
 *
 * @param sizes the series of each partition
 * @param years those of the first values and of the last steps of its dated series
 * @param undated some series without dates, if there is one
 * @param cutoffs of a backtest: how many splits have each
 */
public record Survey(
    List<Integer> sizes,
    CovariateSurvey covariates,
    Set<Integer> years,
    @Nullable String undated,
    int longest,
    Map<Cohorts.Peers, Map<Long, Integer>> cutoffs,
    int splits,
    int windowsLeftOut) {
  /**
   * The survey of one partition.
   *
   * @param ahead how far known covariates must reach, and {@code reach} how far holidays do
   * @param cutting null unless the job is a backtest
   */
  public record Asking(int ahead, int reach, List<String> keys, @Nullable Cutting cutting)
      implements Question<InputSeries, Survey> {
    @Override
    public Workflow<Survey> answer(List<InputSeries> all, boolean late) {
      return Workflow.done(of(all));
    }

    public Survey of(List<InputSeries> all) {
      Set<Integer> years = new HashSet<>();
      Map<Cohorts.Peers, Map<Long, Integer>> cutoffs = new HashMap<>();
      String undated = null;
      int splits = 0;
      int leftOut = 0;
      for (InputSeries input : all) {
        Series one = input.series();
        if (one.timeline().isDated()) {
          IntStream.of(0, one.length() + reach)
              .forEach(position -> years.add(one.timeline().timeAt(position).getYear()));
        } else if (undated == null) {
          undated = one.id();
        }
        if (cutting != null) {
          List<Split> own = cutting.splits(one, Bounds.NONE);
          own.forEach(split -> Cohorts.count(split, cutoffs));
          splits += own.size();
          leftOut += cutting.backtest.leftOut(own);
        }
      }
      // Only a hierarchy's parts, since a refusal should name the series that the user can mend.
      List<Series> parts =
          all.stream().filter(one -> !one.isSum()).map(InputSeries::series).toList();
      return new Survey(
          List.of(all.size()),
          CovariateSurvey.of(parts, ahead, keys),
          years,
          undated,
          all.stream().mapToInt(one -> one.parts().values().length).max().orElse(0),
          cutoffs,
          splits,
          leftOut);
    }
  }

  /**
   * How a backtest cuts a series. {@code commonLength} is a hierarchy's, whose series are all cut
   * at the same times; else 0.
   */
  public record Cutting(Backtest backtest, int horizon, int commonLength) {
    List<Split> splits(Series series, Bounds bounds) {
      return backtest.splits(
          series, commonLength > 0 ? commonLength : series.length(), horizon, bounds);
    }
  }

  public static Survey merged(List<Survey> all) {
    Map<Cohorts.Peers, Map<Long, Integer>> cutoffs = new HashMap<>();
    all.forEach(
        one ->
            one.cutoffs.forEach(
                (peers, counts) ->
                    counts.forEach(
                        (cutoff, count) ->
                            cutoffs
                                .computeIfAbsent(peers, unseen -> new HashMap<>())
                                .merge(cutoff, count, Integer::sum))));
    return new Survey(
        all.stream().flatMap(one -> one.sizes.stream()).toList(),
        CovariateSurvey.merged(all.stream().map(Survey::covariates).toList()),
        all.stream().flatMap(one -> one.years.stream()).collect(Collectors.toSet()),
        all.stream().map(Survey::undated).filter(Objects::nonNull).findFirst().orElse(null),
        all.stream().mapToInt(Survey::longest).max().orElse(0),
        cutoffs,
        all.stream().mapToInt(Survey::splits).sum(),
        all.stream().mapToInt(Survey::windowsLeftOut).sum());
  }

  public int series() {
    return sizes.stream().mapToInt(size -> size).sum();
  }

  /** The position among the job's series of each partition's first. */
  public int[] starts() {
    int[] starts = new int[sizes.size()];
    Arrays.setAll(starts, at -> at == 0 ? 0 : starts[at - 1] + sizes.get(at - 1));
    return starts;
  }

  /** Those that the settings ask for, over all the years of the series. */
  Events holidays(Holidays.Edition edition, Settings settings) {
    String code = settings.get(JobSettings.HOLIDAYS).orElse(null);
    if (code == null) {
      return Events.NONE;
    }
    if (undated != null) {
      throw Series.withoutDates(undated);
    }
    return Events.of(
        Holidays.of(code).between(Collections.min(years) - 1, Collections.max(years) + 1, edition));
  }
}
