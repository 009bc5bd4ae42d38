package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.job.EvaluateRequest;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Vectors;
import io.swarmcast.wording.FitWording;
import io.swarmcast.wording.RuleWording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class RulesTest extends EngineFixture {
  /** Around 1,000, it rises while it is low and falls back while it is high. */
  private static double[] switching() {
    Rng rng = new Seed(1).rng();
    double[] values = Vectors.filled(600, 1_000);
    for (int t = 1; t < values.length; t++) {
      values[t] =
          (values[t - 1] < 1_020 ? 120 + 0.9 * values[t - 1] : 1_500 - 0.5 * values[t - 1])
              + 8 * rng.gaussian();
    }
    return values;
  }

  private static ForecastResult forecast(String method, double[] values) {
    return swarmcast
        .submit(
            ForecastRequest.of(Series.of("s", values), 2)
                .withSettings(
                    Settings.defaults()
                        .withPreset("bergmeir2012")
                        .with("lags.count", 2)
                        .with("ncstar.evaluations", 3_000))
                .withMethod(method))
        .await();
  }

  /** Works out a sum as a reader would. */
  private static double sum(String text, double[] values) {
    double sum = 0;
    for (Matcher term = Pattern.compile("(-?) ?([\\d.]+)(?: y\\(t-(\\d)\\))?").matcher(text);
        term.find(); ) {
      sum +=
          Double.parseDouble(term.group(1) + term.group(2))
              * (term.group(3) == null
                  ? 1
                  : values[values.length - Integer.parseInt(term.group(3))]);
    }
    return sum;
  }

  @Test
  void thePrintedRulesGiveTheForecastInTheSeriesOwnUnits(@TempDir Path folder) throws Exception {
    double[] values = switching();
    ForecastResult result = forecast("pso-mismo", values);
    FitSummary summary = result.forecast("s").summary();
    assertThat(FitWording.of(summary.facts()))
        .contains("run as direct, since this learner fits each step alone");
    assertThat(result.forecast("s").values())
        .isEqualTo(forecast("direct", values).forecast("s").values());

    List<String> rules = new RuleWording(summary.rules()).rules();
    double forecast = sum(rules.get(0).replaceAll(".*= |\\.$", ""), values);
    for (String rule : rules.subList(1, rules.size())) {
      Matcher parts =
          Pattern.compile("If (.*) is \\w+ (\\S+) \\(10% at (\\S+), 90% at (\\S+)\\), add (.*)\\.")
              .matcher(rule);
      assertThat(parts.matches()).as(rule).isTrue();
      double beyond =
          (sum(parts.group(1), values) - Double.parseDouble(parts.group(2)))
              / (Double.parseDouble(parts.group(4)) - Double.parseDouble(parts.group(3)));
      forecast += sum(parts.group(5), values) / (1 + Math.pow(81, -beyond));
    }
    assertThat(rules).hasSizeGreaterThan(1);
    assertThat(forecast).isCloseTo(result.forecast("s").values()[0], within(3.0));

    Path page = Files.writeString(folder.resolve("report.html"), Jobs.report(Jobs.output(result)));
    assertThat(
            Browser.evaluate(
                page,
                1_100,
                "return document.querySelectorAll('#regimes canvas').length + document.querySelector('#rules li:last-child').innerText"))
        .isEqualTo("1" + rules.get(rules.size() - 1));
  }

  @Test
  void thePresetNotesSeriesThatFailItsFilters() {
    double[] walk = Samples.noise(300, 1);
    Arrays.parallelPrefix(walk, Double::sum);
    Evaluation evaluation =
        swarmcast
            .submit(
                EvaluateRequest.of(
                        List.of(Series.of("walk", walk), Series.of("switching", switching())),
                        1,
                        List.of("iterated:ar"))
                    .withSettings(
                        Settings.defaults().withPreset("bergmeir2012").with("evaluate.repeats", 1)))
            .await();
    assertThat(Jobs.output(evaluation).summary().notes())
        .containsExactly(
            "Kept in, though not stationary by the Dickey-Fuller test: \"walk\".",
            "Kept in, though linear by the linearity test: \"walk\".");
  }
}
