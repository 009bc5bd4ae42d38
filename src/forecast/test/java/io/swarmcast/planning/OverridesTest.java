package io.swarmcast.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.interval.Prediction;
import io.swarmcast.model.Spread;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.series.Series;
import io.swarmcast.series.StepRange;
import io.swarmcast.series.Timeline;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OverridesTest {
  private final Map<String, Overrides.Subject> subjects = new LinkedHashMap<>();

  /** Each has had 7 and 8 at the times 1 and 2, and is forecast from 3 on. */
  private void forecast(String id, double... values) {
    subjects.put(
        id,
        new Overrides.Subject(
            Series.of(id, 7, 8),
            new Prediction(
                values,
                new double[0],
                Spread.UNKNOWN,
                new double[0],
                null,
                new Bounds(0, Double.MAX_VALUE, false),
                Double.NaN),
            StepRange.ALL));
  }

  @BeforeEach
  void twoShops() {
    forecast("*", 40, 40, 80);
    forecast("a", 10, 0, 30);
    forecast("b", 30, 40, 50);
  }

  private Overrides apply(boolean standing, ForecastOverride... all) {
    return new Overrides(List.of(all), subjects, true, standing);
  }

  @Test
  void aSetTotalIsSpreadInProportionAndASumFollowsItsParts() {
    Overrides plan = apply(false, ForecastOverride.set("*", "3", "4", 160));
    assertThat(plan.planOf("a")).containsExactly(20, 0, 30);
    assertThat(plan.planOf("*")).containsExactly(80, 80, 80);
    assertThat(apply(false, ForecastOverride.add("a", "3", "5", 20)).planOf("*"))
        .containsExactly(45, 40, 95);
  }

  @Test
  void aWiderOverrideWorksAroundANarrowerInAnyOrder() {
    ForecastOverride[] all = {
      ForecastOverride.set("*", "3", "3", 100),
      ForecastOverride.percent("a", "3", "3", 150),
      ForecastOverride.percent("*", "3", "5", 10)
    };
    for (int turn = 0; turn < all.length; turn++) {
      Collections.rotate(Arrays.asList(all), 1);
      assertThat(apply(false, all).planOf("a"))
          .containsExactly(new double[] {62.5, 0, 33}, within(1e-9));
      assertThat(apply(false, all).planOf("b"))
          .containsExactly(new double[] {37.5, 44, 55}, within(1e-9));
    }
  }

  @Test
  void setsThatCrossBothHold() {
    double[] plan =
        apply(
                false,
                ForecastOverride.set("b", "3", "4", 14),
                ForecastOverride.set("b", "4", "5", 20))
            .planOf("b");
    assertThat(plan).containsExactly(new double[] {6, 8, 12}, within(1e-9));
  }

  @Test
  void zerosShareAlikeAndNothingGoesBelowThem() {
    assertThat(apply(false, ForecastOverride.set("a", "4", "4", 5)).planOf("a"))
        .containsExactly(10, 5, 30);
    Overrides tooMuch = apply(false, ForecastOverride.add("*", "5", "5", -100));
    tooMuch.refuseProblems();
    assertThat(tooMuch.planOf("*")).containsExactly(40, 40, 0);
    assertThat(tooMuch.problems().get(0).message()).contains("more than the 80");
  }

  @Test
  void whatCannotHoldIsRefused() {
    ForecastOverride set = ForecastOverride.set("a", "3", "3", 50);
    Map.of(
            "cannot make them 60", ForecastOverride.set("a", "3", "3", 60),
            "50 stand there", ForecastOverride.set("*", "3", "3", 20),
            "nothing to change", ForecastOverride.percent("a", "3", "3", 5),
            "partly outside the horizon. Give times from 3 to 5",
                ForecastOverride.add("b", "5", "6", 1),
            "never negative", ForecastOverride.set("b", "5", "5", -1),
            "Did you mean \"b\"", ForecastOverride.set("bb", "3", "3", 1),
            "Did you mean \"*\"", ForecastOverride.set("Total", "3", "3", 1))
        .forEach(
            (words, other) ->
                assertThatThrownBy(() -> apply(false, set, other).refuseProblems())
                    .hasMessageContaining(words));
  }

  @Test
  void asTimePassesASetTotalLosesItsActualsAndAnAddedOneItsShare() {
    assertThat(apply(true, ForecastOverride.set("b", "2", "3", 20)).planOf("b"))
        .containsExactly(12, 40, 50);
    assertThat(apply(true, ForecastOverride.add("b", "2", "3", 20)).planOf("b"))
        .containsExactly(40, 40, 50);
    assertThat(apply(true, ForecastOverride.set("b", "1", "2", 20)).planOf("b"))
        .containsExactly(30, 40, 50);
  }

  @Test
  void aDateTakesInItsHoursAndAnyDayItsMonth() {
    Timeline hours =
        Series.of("h", LocalDate.of(2024, 1, 1).atStartOfDay(), "hourly", 1).timeline();
    assertThat(StepRange.between(hours, "2024-01-02", "2024-01-02", ""))
        .isEqualTo(new StepRange(24, 47));
    Timeline monthEnds = Series.of("m", LocalDate.of(2024, 1, 31), "monthly", 1).timeline();
    assertThat(StepRange.between(monthEnds, "2024-03", "2024-04-01", ""))
        .isEqualTo(new StepRange(2, 3));
    assertThat(StepRange.between(hours, "0001-01-01", "9999-12-31", "").holds(5)).isTrue();
  }

  @Test
  void aChangeWithinASetTotalIsToThePlanAndTheTotalHolds() {
    assertThat(
            apply(
                    false,
                    ForecastOverride.set("b", "3", "4", 700),
                    ForecastOverride.percent("b", "3", "3", 10))
                .planOf("b"))
        .containsExactly(new double[] {330, 370, 50}, within(1e-9));
  }

  @Test
  void aSetTotalThatTheActualsHaveMadeImpossibleComesAsNearAsItCan() {
    Overrides plan =
        apply(
            true, ForecastOverride.set("b", "2", "4", 20), ForecastOverride.set("b", "4", "4", 15));
    assertThat(plan.planOf("b")).containsExactly(0, 15, 50);
    assertThat(plan.problems().get(0).message()).contains("3 more than its total");
  }
}
