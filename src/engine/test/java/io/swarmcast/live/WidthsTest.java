package io.swarmcast.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.core.Settings;
import io.swarmcast.interval.Outputs;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.SavedModel;
import io.swarmcast.job.TrackRequest;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Vectors;
import io.swarmcast.track.IssuedForecast;
import java.io.IOException;
import java.io.StringWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class WidthsTest {
  private static final int TRAINED = 200;
  private static final int DAYS = 500;

  /**
   * The coverage of each level over a replay, with a model whose intervals are so many times too
   * wide or too narrow.
   */
  private static Map<String, Double> replay(double wrong) throws IOException {
    SplittableRandom random = new SplittableRandom(3);
    double[] values = Vectors.of(TRAINED + DAYS, day -> 100 + 5 * random.nextGaussian());
    BiFunction<Integer, Integer, Series> part =
        (from, to) ->
            Series.of(
                "a", LocalDate.EPOCH.plusDays(from), "daily", Arrays.copyOfRange(values, from, to));
    MemoryDataset dataset =
        new MemoryDataset(
            ForecastRequest.of(part.apply(0, TRAINED), 5).withMethod("theta").withLevels(80, 95));
    StringWriter file = new StringWriter();
    dataset.refit().run().model().orElseThrow().writeTo(file);
    String mistaken =
        Pattern.compile("\"factor\":([\\d.]+)")
            .matcher(file.toString())
            .replaceAll(factor -> "\"factor\":" + wrong * Double.parseDouble(factor.group(1)));
    assertThat(mistaken).isNotEqualTo(file.toString());
    List<IssuedForecast> issued =
        new ArrayList<>(
            dataset
                .serve(SavedModel.read(mistaken.getBytes(UTF_8), "the model"), TRAINED)
                .forecasts());
    for (int day = TRAINED; day < values.length; day++) {
      issued.addAll(dataset.take(List.of(part.apply(day, day + 1))).orElseThrow().forecasts());
    }
    assertThat(issued)
        .allMatch(
            one -> one.upper(95)[0] >= one.upper(80)[0] && one.lower(95)[4] <= one.lower(80)[4]);
    return TrackRequest.of(List.of(part.apply(0, values.length)), issued).run().summary();
  }

  @Test
  void intervalsThatAreTooNarrowOrTooWideComeToCoverTheirLevels() throws IOException {
    for (double wrong : new double[] {0.65, 1.5}) {
      Map<String, Double> tracked = replay(wrong);
      assertThat(tracked.get("coverage-80")).isCloseTo(80, within(2.0));
      assertThat(tracked.get("coverage-95")).isCloseTo(95, within(2.0));
    }
  }

  @Test
  void aQuantileMovesWithTheIntervalThatItEnds() {
    Widths widths =
        new Widths(List.of(80.0), new double[] {StrictMath.log(9.0 / 4)}, 1, List.of(), 0);

    Outputs read =
        widths.readFor(Outputs.from(Settings.defaults()).at(List.of(80.0), List.of(0.1, 0.5, 0.9)));

    assertThat(read.levels().get(0)).isCloseTo(90, within(1e-9));
    assertThat(read.quantiles().stream().mapToDouble(share -> share).toArray())
        .containsExactly(new double[] {0.05, 0.5, 0.95}, within(1e-9));
  }
}
