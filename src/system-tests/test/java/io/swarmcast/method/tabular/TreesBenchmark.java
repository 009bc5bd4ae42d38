package io.swarmcast.method.tabular;

import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.covariate.PredictorScreen;
import io.swarmcast.features.tabular.TabularFeatures;
import io.swarmcast.io.read.SeriesReader;
import io.swarmcast.kernel.KernelChoice;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.tabular.BoostedTrees;
import io.swarmcast.learn.tabular.Forest;
import io.swarmcast.learn.tabular.RowTable;
import io.swarmcast.series.History;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.stats.Moments;
import io.swarmcast.treat.Treatment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Writes the rows that {@code trees} would learn from a file, and times a fit of them on one
 * thread. benchmarks/trees runs it. Arguments: the file, the horizon, its known columns, and the
 * file for the rows.
 */
public final class TreesBenchmark {
  private static final int RUNS = 5;

  private TreesBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Settings settings = Settings.defaults().with("input.known", arguments[2]);
    int horizon = Integer.parseInt(arguments[1]);
    List<History> group =
        new SeriesReader(settings)
            .read(Path.of(arguments[0])).series().stream()
                .map(
                    one ->
                        Treatment.fit(
                                one.from(Math.max(0, one.length() - 20_000))
                                    .history()
                                    .withSeasons(one.timeline().seasons()),
                                List.of())
                            .repaired()
                            .history())
                .toList();
    Workspace workspace = new Workspace(KernelChoice.fastest().kernels());
    RowTable all =
        new DrawRows(
                TabularFeatures.of(
                    group,
                    PredictorScreen.of(group, List.of(), () -> {}),
                    group.get(0).season(),
                    horizon),
                IntStream.range(0, group.size())
                    .mapToObj(
                        i -> new TabularTrainer.SeriesSample(group.get(i), List.of(), new Seed(i)))
                    .toArray(TabularTrainer.SeriesSample[]::new),
                75_000.0 / group.size())
            .run(workspace);
    try (var out =
        new java.io.DataOutputStream(
            new java.io.BufferedOutputStream(Files.newOutputStream(Path.of(arguments[3]))))) {
      for (int row = 0; row < all.rows(); row++) {
        out.writeFloat(all.targets()[row]);
        for (float input : all.inputs()[row]) {
          out.writeFloat(input);
        }
      }
    }
    // The last fifth of the rows is held out.
    int training = all.rows() * 4 / 5;
    float[] equal = new float[training];
    Arrays.fill(equal, 1);
    RowTable table =
        new RowTable(
            Arrays.copyOf(all.inputs(), training), Arrays.copyOf(all.targets(), training), equal);
    BoostedTrees learner = BoostedTrees.from(settings);
    double[] seconds = new double[RUNS];
    double[] losses = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      long start = System.nanoTime();
      Forest forest = learner.fit(table, new Seed(run), workspace);
      seconds[run] = (System.nanoTime() - start) / 1e9;
      losses[run] =
          IntStream.range(training, all.rows())
              .mapToDouble(
                  row ->
                      Math.abs(
                          forest.predict(new float[][] {all.inputs()[row]})[0][0]
                              - all.targets()[row]))
              .map(
                  error ->
                      error < learner.bend()
                          ? error * error / 2
                          : learner.bend() * (error - learner.bend() / 2))
              .average()
              .orElseThrow();
    }
    System.out.println(
        Json.text(
            Map.of(
                "columns",
                all.columns(),
                "training",
                training,
                "seconds",
                Moments.median(seconds),
                "loss",
                Moments.mean(losses),
                "learner",
                learner)));
  }
}
