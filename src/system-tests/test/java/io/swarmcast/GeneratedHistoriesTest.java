package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The default method on seeded histories whose true distribution is known. Regret is its quantile
 * loss over that of the truth, so 1 is perfect.
 */
class GeneratedHistoriesTest {
  private static final int HISTORIES = 36;
  private static final double[] SHARES = {0.1, 0.3, 0.5, 0.7, 0.9};
  private static final double[] NORMAL_QUANTILES = {-1.2816, -0.5244, 0, 0.5244, 1.2816};

  /** A median for each step, with log-normal noise around it, and the columns that shaped it. */
  private static final class Business {
    final Random random;
    final int period;
    final int length;
    final int horizon;
    final double[] median;
    final Map<String, double[]> known = new TreeMap<>();

    Business(int seed) {
      random = new Random(7_919L * seed);
      period = seed % 2 == 0 ? 12 : 52;
      length = period == 12 ? 60 + random.nextInt(60) : 130 + random.nextInt(90);
      horizon = period == 12 ? 12 : 16;
      median = Vectors.filled(length + horizon, 50 + random.nextInt(2_000));
      List<Runnable> traits =
          List.of(
              this::summerOnly,
              this::sawtooth,
              this::leaflets,
              this::saturatingAdverts,
              this::salesStaff,
              this::newCompetitor,
              this::comfort);
      // Each pair of traits in turn, since faults hide where two meet.
      int first = seed % traits.size();
      traits.get(first).run();
      traits.get((first + 1 + seed / traits.size()) % traits.size()).run();
    }

    void times(IntToDoubleFunction factor) {
      Arrays.setAll(median, t -> median[t] * factor.applyAsDouble(t));
    }

    double[] column(String name, IntToDoubleFunction value) {
      return known.computeIfAbsent(name, any -> Vectors.of(median.length, value));
    }

    void summerOnly() {
      times(t -> Math.max(0, Math.sin(2 * Math.PI * t / (period == 12 ? 12 : 52.18)) + 0.45));
    }

    void sawtooth() {
      times(t -> 0.7 + 0.6 * (t % period) / period);
    }

    void leaflets() {
      double[] on = column("leaflet", t -> random.nextInt(5) == 0 ? 1 : 0);
      times(t -> 1 + 0.9 * on[t] - (t >= 2 ? 0.25 * on[t - 2] : 0));
    }

    void saturatingAdverts() {
      double[] spend = column("adverts", t -> random.nextBoolean() ? 0 : random.nextInt(5_000));
      times(t -> 1 + (t == 0 ? 0 : 0.6 * spend[t - 1] / (spend[t - 1] + 1_500)));
    }

    void salesStaff() {
      int every = 9 + random.nextInt(14);
      double[] staff =
          column("staff", t -> 6 + 2 * Math.floorDiv(t, every) + (t >= length + 3 ? 4 : 0));
      times(t -> Math.pow(staff[t] / 6, 0.8));
    }

    void newCompetitor() {
      int opened = length / 2 + random.nextInt(length / 3);
      times(t -> t < opened ? 1 : 0.55);
    }

    void comfort() {
      double[] heat = column("heat", t -> 12 + 8 * random.nextGaussian());
      times(t -> 0.6 + Math.exp(-Math.pow((heat[t] - 16) / 9, 2)));
    }
  }

  private record Score(double regret, double coverage) {}

  private static Score score(int seed) {
    Business made = new Business(seed);
    double noise = 0.05 + 0.1 * made.random.nextDouble();
    double[] all =
        Vectors.map(made.median, median -> median * Math.exp(noise * made.random.nextGaussian()));
    Series series =
        Series.of(
            "s",
            LocalDate.of(2015, 3, 2),
            made.period == 12 ? "monthly" : "weekly",
            Arrays.copyOf(all, made.length));
    for (Map.Entry<String, double[]> column : made.known.entrySet()) {
      series = series.withKnown(column.getKey(), column.getValue());
    }
    Forecast forecast =
        ForecastRequest.of(series, made.horizon).with("level", 95).run().forecast("s");
    double[] actual = Vectors.last(all, made.horizon);
    // So that a horizon of zeros has a finite regret.
    double ours = 0.01 * Moments.mean(all) * made.horizon;
    double truth = ours;
    for (int q = 0; q < SHARES.length; q++) {
      double[] quantiles = forecast.quantile(SHARES[q]);
      for (int t = 0; t < made.horizon; t++) {
        ours += pinball(actual[t] - quantiles[t], SHARES[q]);
        truth +=
            pinball(
                actual[t] - made.median[made.length + t] * Math.exp(noise * NORMAL_QUANTILES[q]),
                SHARES[q]);
      }
    }
    double[] low = forecast.lower(95);
    double[] high = forecast.upper(95);
    return new Score(
        ours / truth,
        Indices.count(0, made.horizon, t -> low[t] <= actual[t] && actual[t] <= high[t])
            / (double) made.horizon);
  }

  private static double pinball(double error, double share) {
    return Math.max(share * error, (share - 1) * error);
  }

  @Test
  void forecastsAreNearTheTruthAndNoneIsConfidentlyWrong() {
    List<Score> scores =
        IntStream.range(0, HISTORIES).parallel().mapToObj(GeneratedHistoriesTest::score).toList();
    assertThat(scores).allSatisfy(one -> assertThat(one.regret).isLessThan(2.5));
    assertThat(scores).allSatisfy(one -> assertThat(one.coverage).isGreaterThan(0.6));
    assertThat(
            Math.exp(
                scores.stream().mapToDouble(one -> Math.log(one.regret)).average().orElseThrow()))
        .isLessThan(1.3);
    assertThat(scores.stream().mapToDouble(Score::coverage).average().orElseThrow())
        .isBetween(0.9, 0.995);
  }
}
