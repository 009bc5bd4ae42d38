package io.swarmcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Browser;
import io.swarmcast.Samples;
import io.swarmcast.io.write.SeriesCsv;
import io.swarmcast.series.Series;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
class ReportTest {
  private static final String HOSTILE = "</script><img src=x onerror=alert(1)> /*{data}*/ $1";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1_200, 380})
  void anEvaluationIsDrawnInFullAndIdsStayText(int width) throws Exception {
    String input =
        new SeriesCsv(
                Stream.of("plain", "other", HOSTILE)
                    .map(id -> Series.of(id, Samples.seasonal(70, 12, id.length())))
                    .toList())
            .asString();
    assertThat(
            Cli.withInput(
                    input,
                    false,
                    "evaluate",
                    "-",
                    "--horizon",
                    5,
                    "--level",
                    80,
                    "--methods",
                    "pso-mismo,ga-mismo",
                    "--output",
                    folder)
                .status())
        .isZero();
    assertThat(
            Browser.evaluate(
                folder.resolve("report.html"),
                width,
                """
        const search = document.getElementById('search');
        search.value = 'IMG';
        search.dispatchEvent(new Event('input'));
        const count = (selector) => document.querySelectorAll(selector).length;
        return [document.getElementById('series-name').textContent, count('img'), count('#list button'), count('canvas'),
          count('#leaderboard tr'), count('.partition') >= 3, count('#friedman tr'), charts.get('forecast').bands.length,
          document.documentElement.scrollWidth <= innerWidth];
        """))
        .isEqualTo(HOSTILE + ",0,1,5,4,true,3,1,true");
  }

  @Test
  void aForecastOfThousandsOfSeriesListsAFewAndFindsAny() throws Exception {
    String input =
        new SeriesCsv(
                IntStream.range(0, 2_000)
                    .mapToObj(i -> Series.of("item " + i, i, i + 1, i + 3))
                    .toList())
            .asString();
    Path page = folder.resolve("page.html");
    assertThat(
            Cli.withInput(
                    input,
                    false,
                    "forecast",
                    "-",
                    "--horizon",
                    2,
                    "--method",
                    "naive",
                    "--report",
                    page)
                .status())
        .isZero();
    assertThat(
            Browser.evaluate(
                page,
                1_200,
                """
        const listed = document.querySelectorAll('#list button').length;
        const search = document.getElementById('search');
        search.value = '199';
        search.dispatchEvent(new Event('input'));
        document.querySelector('#list button:last-child').click();
        return [listed, document.getElementById('series-name').textContent, document.getElementById('scores').hidden];
        """))
        .isEqualTo("200,item 1999,true");
  }
}
