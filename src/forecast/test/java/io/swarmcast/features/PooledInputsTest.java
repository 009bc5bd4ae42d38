package io.swarmcast.features;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.series.Series;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PooledInputsTest {
  @ParameterizedTest
  @CsvSource({"1, 19", "7, 44", "12, 27", "24, 40"})
  void theInputsKeepThePlacesThatSavedModelsExpect(int season, int count) {
    double[] values = IntStream.range(0, 300).mapToDouble(t -> t == 299 ? 5 : t % 2).toArray();

    double[] inputs = PooledFeatures.at(Series.of("a", values).history(), 300, season, 2).inputs(1);
    assertThat(inputs).hasSize(count).endsWith(1);
    assertThat(inputs[0]).as("lag 1 against lag 2").isGreaterThan(inputs[1] + 1);
  }
}
