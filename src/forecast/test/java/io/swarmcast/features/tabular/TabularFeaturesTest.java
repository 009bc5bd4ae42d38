package io.swarmcast.features.tabular;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Shops;
import io.swarmcast.covariate.PredictorScreen;
import io.swarmcast.series.History;
import io.swarmcast.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TabularFeaturesTest {
  private static History history(double[] sales, double[] visits) {
    return Series.of("a", Shops.START, "daily", sales)
        .withKnown("promo", Shops.promotions(0))
        .withPast("visits", visits)
        .history()
        .withSeasons(List.of(7));
  }

  @Test
  void aRowHasANameForEachFeatureAndSeesNothingFromItsOriginOn() {
    double[] sales = Shops.sales(0);
    double[] visits = Arrays.copyOfRange(Arrays.copyOf(sales, Shops.DAYS + 2), 2, Shops.DAYS + 2);
    List<History> group = List.of(history(sales, visits));
    TabularFeatures features =
        TabularFeatures.of(group, PredictorScreen.of(group, List.of(), () -> {}), 7, 14);
    assertThat(features.screen().leads()).containsExactly(2);
    float[][] before =
        IntStream.range(0, 14)
            .mapToObj(features.rowsOf(history(sales, visits)).at(200).orElseThrow()::inputs)
            .toArray(float[][]::new);
    History history = history(sales, visits);
    List<String> names = new ArrayList<>();
    features.rowsOf(history).at(history.length(), names).orElseThrow().inputs(0);
    assertThat(names)
        .doesNotHaveDuplicates()
        .hasSize(before[0].length)
        .contains("lag 1", "value of promo", "leading value of visits");
    Arrays.fill(sales, 200, sales.length, 130);
    Arrays.fill(visits, 200, sales.length, 7);
    assertThat(
            IntStream.range(0, 14)
                .mapToObj(features.rowsOf(history(sales, visits)).at(200).orElseThrow()::inputs)
                .toArray(float[][]::new))
        .isDeepEqualTo(before);
  }
}
