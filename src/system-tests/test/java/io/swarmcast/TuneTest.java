package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.swarmcast.cli.Cli;
import io.swarmcast.core.Settings;
import io.swarmcast.io.write.SeriesCsv;
import io.swarmcast.job.EvaluateRequest;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.TuneRequest;
import io.swarmcast.method.catalog.Methods;
import io.swarmcast.optimise.Ending;
import io.swarmcast.optimise.Optimiser;
import io.swarmcast.optimise.Trial;
import io.swarmcast.plugin.Fitting;
import io.swarmcast.plugin.MethodPlugin;
import io.swarmcast.plugin.Plugins;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import io.swarmcast.tune.SettingSpace;
import io.swarmcast.tune.TuneResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class TuneTest extends EngineFixture {
  private final OwnPlugins plugins = new OwnPlugins();

  @AfterEach
  void unregister() {
    plugins.close();
  }

  private static TuneRequest lifting(List<Series> series) {
    return TuneRequest.of(series, 5, "lifted")
        .withSpace("plugin.lifted.lift=-6..6")
        .withWindows(3, 2);
  }

  private static List<Series> changed(List<Series> series, int from, DoubleUnaryOperator byStep) {
    return series.stream()
        .map(
            one ->
                one.withValues(
                    Vectors.of(
                        one.length(),
                        t -> one.value(t) + (t < from ? 0 : byStep.applyAsDouble(t - from)))))
        .toList();
  }

  @Test
  void itFindsAPlantedSettingConfirmsItAndWritesAFileThatGivesIt(@TempDir Path folder)
      throws IOException {
    TuneResult result =
        swarmcast.submit(lifting(OwnPlugins.flat(20, 60)).with("max-history", 500)).await();
    assertThat(result.isImproved()).isTrue();
    assertThat(Double.parseDouble(result.changes().get("plugin.lifted.lift")))
        .isCloseTo(0, within(0.3));
    assertThat(result.trials())
        .hasSize(48)
        .first()
        .extracting(Trial::values)
        .isEqualTo(Map.of("plugin.lifted.lift", "5"));
    assertThat(result.trials())
        .filteredOn(trial -> trial.status() == Trial.Status.DROPPED)
        .hasSizeGreaterThan(15);
    assertThat(Collections.min(result.trials(), Comparator.comparingDouble(Trial::loss)).values())
        .isEqualTo(result.changes());
    Settings read =
        Settings.defaults()
            .withFile(Files.writeString(folder.resolve("best.conf"), result.config()));
    assertThat(read.describe())
        .containsAllEntriesOf(result.changes())
        .containsEntry("max-history", "500");
  }

  @Test
  void theSearchNeverSeesTheConfirmingWindowsAndAWinnerThatLosesThereIsNotTaken() {
    List<Series> flat = OwnPlugins.flat(20, 60);
    // With a step under the horizon, the first confirming window starts 5 + 2 values before the
    // end.
    Function<List<Series>, TuneResult> tune =
        series -> lifting(series).with("evaluate.step", 2).run();
    TuneResult steady = tune.apply(flat);
    TuneResult rising = tune.apply(changed(flat, 53, step -> 3 * (step + 1)));
    assertThat(rising.trials()).isEqualTo(steady.trials());
    assertThat(tune.apply(changed(flat, 52, step -> 3)).trials()).isNotEqualTo(steady.trials());
    assertThat(rising.winner()).isNotEmpty();
    assertThat(rising.changes()).isEmpty();
    assertThat(rising.config())
        .contains("It does not win there, so the defaults are kept.")
        .doesNotContain("lift =");
  }

  @Test
  void aLossIsTheBacktestsOwnWhetherOrNotACandidateSharedItsFits() {
    List<Series> series = Jobs.series(6, 70, 1);
    for (String measure : List.of("smape", "mase", "rmse", "wape", "wql", "sql", "shortage")) {
      TuneResult result =
          TuneRequest.of(series, 4, "mimo:ar")
              .withSpace("lags.count=2|6|12", "max-history=100|200")
              .withWindows(4, 1)
              .with("evaluate.refit-every", 2)
              .with("quantiles", "0.1,0.5")
              .withMeasure(measure)
              .withBudget(8)
              .with("tune.race", false)
              .run();
      Trial last = result.trials().get(7);
      Evaluation alone =
          EvaluateRequest.of(
                  series.stream().map(one -> one.head(66)).toList(), 4, List.of("mimo:ar"))
              .withWindows(4)
              .withRefitEvery(2)
              .withQuantiles(0.1, 0.5)
              .withMeasure(measure)
              .with("lags.count", last.values().get("lags.count"))
              .run();
      assertThat(last.loss())
          .as(measure)
          .isCloseTo(alone.score("mimo:ar", measure), withinPercentage(1e-9));
    }
  }

  @Test
  void candidatesShareTheFitsThatTheyHaveInCommon() {
    AtomicInteger fits = new AtomicInteger();
    Plugins.register(
        new MethodPlugin() {
          @Override
          public String name() {
            return "counted";
          }

          @Override
          public double[] fit(double[] values, int season, int horizon, Fitting fitting) {
            return new double[] {fits.incrementAndGet()};
          }

          @Override
          public double[] forecast(double[] model, double[] values, int season, int horizon) {
            return Vectors.filled(horizon, 0);
          }
        });
    try {
      TuneResult result =
          TuneRequest.of(Jobs.series(3, 60, 1), 4, "auto")
              .with("auto.members", "counted,mimo:ar")
              .withSpace("lags.count=2..12")
              .withWindows(1, 1)
              .withBudget(8)
              .run();
      assertThat(result.trials().stream().map(Trial::values).distinct()).hasSizeGreaterThan(4);
      // For each series, one on the hold-out and one in full: in the search, and perhaps to
      // confirm.
      assertThat(fits.get()).isBetween(3, 3 * 2 * 2);
    } finally {
      Plugins.unregister("counted");
    }
  }

  @Test
  void theResultIsTheSameOnOneThreadOnTwoAndWithoutAnEngine() {
    TuneRequest request =
        TuneRequest.of(Jobs.series(32, 60, 2), 4, "pso-mismo")
            .withBudget(16)
            .withWindows(1, 1)
            .with("pso.iterations", 3);
    TuneResult result = swarmcast.submit(request).await();
    try (Swarmcast single = Swarmcast.start(Settings.defaults().with("engine.threads", 1))) {
      for (TuneResult other : List.of(single.submit(request).await(), request.run())) {
        assertThat(other.trials()).isEqualTo(result.trials());
        assertThat(other.config()).isEqualTo(result.config());
      }
    }
  }

  @Test
  void aCandidateThatThrowsHangsOrCannotBeIsLostAloneAndSoIsABadSeries() {
    List<Series> series = new ArrayList<>(OwnPlugins.flat(2, 60));
    TuneResult throwing =
        swarmcast
            .submit(
                TuneRequest.of(series, 3, "mimo:lean")
                    .withSpace("plugin.lean.share=0..10")
                    .withBudget(16)
                    .withWindows(1, 1))
            .await();
    assertThat(throwing.trials())
        .allMatch(
            trial ->
                (Double.parseDouble(trial.values().get("plugin.lean.share").toString()) > 5)
                    == (trial.status() == Trial.Status.FAILED));
    assertThat(throwing.failed()).isPositive();
    assertThat(throwing.verdict()).anyMatch(line -> line.contains("too steep"));
    TuneResult hanging =
        TuneRequest.of(series, 3, "lifted")
            .withSpace("plugin.lifted.lift=0|9")
            .withBudget(8)
            .withWindows(1, 1)
            .withCallLimit(Duration.ofMillis(500))
            .run();
    assertThat(hanging.changes()).containsEntry("plugin.lifted.lift", "0");
    assertThat(hanging.verdict()).anyMatch(line -> line.contains("took longer"));
    TuneResult impossible =
        TuneRequest.of(series, 3, "mimo:lazy")
            .withSpace("lazy.min-neighbours=3|100")
            .withBudget(8)
            .withWindows(1, 1)
            .run();
    assertThat(impossible.trials())
        .allMatch(
            trial ->
                trial.values().containsValue("100") == (trial.status() == Trial.Status.FAILED));
    series.add(
        Series.of("empty", LocalDate.of(2020, 1, 1), "daily", Vectors.filled(60, Double.NaN)));
    TuneResult partial = lifting(series).run();
    assertThat(partial.failures()).containsOnlyKeys("empty");
    assertThat(partial.isImproved()).isTrue();
  }

  @Test
  void aLossOfOnesOwnMovesTheWinner() {
    assertThat(
            Double.parseDouble(
                lifting(OwnPlugins.flat(20, 60))
                    .withSpace("plugin.lifted.lift=-0.5..0.5")
                    .withMeasure("shortage")
                    .run()
                    .changes()
                    .get("plugin.lifted.lift")))
        .as("near the 90% quantile of the differences, 0.18")
        .isBetween(0.12, 0.25);
  }

  @Test
  void everyMethodHasASpaceAndEveryOptimiserStartsFromTheDefaults() {
    List<Series> series = OwnPlugins.flat(2, 60);
    Stream.concat(
            Methods.names().stream(), Methods.learners().stream().map(learner -> "mimo:" + learner))
        .forEach(
            method ->
                assertThat(SettingSpace.of(method, Settings.defaults()).written())
                    .as(method)
                    .isNotEmpty());
    for (Optimiser optimiser : Optimiser.values()) {
      TuneResult result = lifting(series).withOptimiser(optimiser).withBudget(24).run();
      assertThat(result.trials().get(0).note()).isEqualTo("the defaults");
      assertThat(result.isImproved()).as(optimiser.title()).isTrue();
    }
    assertThat(lifting(series).withBudget(10_000).withStagnation(20).run().ending())
        .isEqualTo(Ending.STAGNATION);
    assertThat(
            lifting(series).withBudget(10_000).withTimeLimit(Duration.ofMillis(1)).run().ending())
        .isEqualTo(Ending.TIME_LIMIT);
  }

  @Test
  void aHierarchyIsTunedOnAllItsLevels() {
    List<Series> shops =
        Indices.map(
            4,
            at ->
                OwnPlugins.flat(4, 60)
                    .get(at)
                    .withStatic("region", "r" + at % 2)
                    .withStatic("shop", "s" + at));
    TuneResult result =
        lifting(shops)
            .with("hierarchy", "region/shop")
            .with("tune.max-series", 2)
            .withBudget(16)
            .run();
    assertThat(result.verdict().get(0)).contains("4 series").doesNotContain("sample");
    assertThat(result.isImproved()).isTrue();
  }

  @Test
  void theCommandWritesItsFilesAndRefusesWithTheFix(@TempDir Path folder) throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("flat.csv"), new SeriesCsv(OwnPlugins.flat(3, 60)).asString());
    Function<String, Cli> tune =
        flags ->
            Cli.run(
                Stream.concat(
                        Stream.of("tune", data, "--horizon", 5, "--method", "lifted"),
                        Stream.of(flags.split(" ", -1)))
                    .toArray());
    Path best = folder.resolve("best.conf");
    tune.apply(
            "--space plugin.lifted.lift=0|3 --space treat.methods=auto|all --budget 8 --output "
                + best
                + " --trials "
                + folder.resolve("trials.csv")
                + " --report "
                + folder.resolve("page.html"))
        .succeeded();
    assertThat(Files.readAllLines(folder.resolve("trials.csv")))
        .hasSize(9)
        .first()
        .isEqualTo("trial,generation,loss,status,note,plugin.lifted.lift,treat.methods");
    assertThat(folder.resolve("page.html"))
        .content()
        .contains("Which settings mattered", "The spread of the population");
    assertThat(
            Cli.run("forecast", data, "--horizon", 5, "--method", "lifted", "--config", best)
                .succeeded())
        .isEqualTo(Cli.run("forecast", data, "--horizon", 5, "--method", "naive").succeeded());
    tune.apply("--space lags.cuont=1..4").failedWith(2, "lags.cuont", "Did you mean lags.count");
    tune.apply("--space plugin.lifted.lfit=1..4").failedWith(2, "Did you mean plugin.lifted.lift");
    tune.apply("--space lags.count=9..4").failedWith(2, "lags.count", "empty", "lower number");
    tune.apply("--space lags.count=4..4").failedWith(2, "empty");
    tune.apply("--space lags.count=4").failedWith(2, "--set fixes one value");
    tune.apply("--space lags.count=0..4").failedWith(2, "lags.count cannot be \"0\"");
    tune.apply("--space prepare.logs=auto..never").failedWith(2, "a|b|c");
    tune.apply("--space seed=1..9").failedWith(2, "seed", "cannot be tuned");
    tune.apply("--space engine.threads=1..2").failedWith(2, "cannot be tuned");
    tune.apply("--budget 5").failedWith(2, "budget of 5", "at least 8");
    tune.apply("--optimiser pso,ga").failedWith(2, "just one");
    tune.apply("--windows 30").failedWith(2, "30 windows", "fewer windows");
    tune.apply("--measure wql").failedWith(2, "--quantiles");
    tune.apply("--output " + data).failedWith(2, "would be lost");
  }
}
