package io.swarmcast.features;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.series.Series;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PooledFeatureTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 12, 24})
  void eachInputHasANameOfItsOwn(int season) {
    double[] values = IntStream.range(0, 300).mapToDouble(t -> t == 299 ? 5 : t % 2).toArray();
    List<String> names =
        Stream.concat(
                PooledFeature.ofTheOrigin(season).stream(), PooledFeature.ofAStep(season).stream())
            .map(PooledFeature::name)
            .toList();
    double[] inputs = PooledFeatures.at(Series.of("a", values).history(), 300, season, 2).inputs(1);
    assertThat(names).doesNotHaveDuplicates().hasSize(inputs.length - 1);
    assertThat(inputs[names.indexOf("lag 1")]).isGreaterThan(inputs[names.indexOf("lag 2")] + 1);
  }
}
