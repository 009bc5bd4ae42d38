package io.swarmcast.report;

import static java.util.Objects.requireNonNull;

import io.swarmcast.backtest.Scoring;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.interval.Outputs;
import io.swarmcast.io.read.Reading;
import io.swarmcast.io.write.ColumnType;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.JobSeries;
import io.swarmcast.job.JobSpec;
import io.swarmcast.job.JobWork;
import io.swarmcast.job.WholeResults;
import io.swarmcast.modelfile.ModelFile;
import io.swarmcast.modelfile.ModelLineWriter;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.report.workbook.PlanWorkbook;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Partitions;
import io.swarmcast.task.Workflow;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Ends a job with its {@link JobOutput}. Each partition encodes its own share, unless the job needs
 * all results, which are whole on the coordinator by then.
 *
 * @param times the type of the times in the parts that nodes write
 */
public record OutputWork(ReadingSummary reading, Wanted wanted, ColumnType times) {
  /** The series in a piece, where the coordinator encodes them. */
  private static final int PIECE = 500;

  /** For series that are all at hand. It refuses at once what their job would. */
  public static Workflow<JobOutput> of(JobSpec spec, Reading reading, Wanted wanted) {
    if (spec.kind() == JobSpec.Kind.TUNE) {
      return spec.tune(reading.series())
          .workflow()
          .map(result -> SearchOutput.of(result, new ReadingSummary(reading)));
    }
    return new OutputWork(new ReadingSummary(reading), wanted, ColumnType.TEXT)
        .after(spec.seriesOf(reading.series()));
  }

  public Workflow<JobOutput> after(JobSeries all) {
    boolean isBacktest = all.spec().kind() == JobSpec.Kind.EVALUATE;
    if (all.spec().needsAllResults()) {
      boolean withWorkbook =
          all.spec().settings().get(JobSettings.WORKBOOK) && wanted.has(JobOutput.WORKBOOK);
      return isBacktest
          ? WholeResults.backtest(all).map(this::of)
          : WholeResults.forecast(all)
              .map(
                  result -> {
                    JobOutput output = of(result);
                    if (withWorkbook && output.summary().succeeded() > 0) {
                      output.binaries().put(JobOutput.WORKBOOK, PlanWorkbook.of(result)::writeTo);
                    }
                    return output;
                  });
    }
    return JobWork.of(all).then(ready -> isBacktest ? backtest(all, ready) : forecast(all, ready));
  }

  private Encoding encoding(int number, int start, List<String> keys) {
    return new Encoding(wanted, number, start, keys, times);
  }

  private Workflow.Early<? super ForecastDigest> early() {
    Workflow.Early<ForecastDigest> series = (at, digest) -> Optional.of(digest.pieces().series());
    return wanted.early() ? series : Workflow.Early.NONE;
  }

  private @Nullable ModelLineWriter writerOf(@Nullable ModelFile head) {
    return head == null || !wanted.has(JobOutput.MODEL) ? null : ModelLineWriter.of(head);
  }

  private Workflow<JobOutput> forecast(JobSeries all, JobWork.Ready ready) {
    JobSpec spec = all.spec();
    Outputs outputs = Outputs.from(spec.settings());
    int[] starts = all.survey().starts();
    ModelLineWriter model = writerOf(ready.modelHead());
    MergedForecast.About about =
        new MergedForecast.About(
            spec.methods().get(0),
            spec.horizon(),
            outputs,
            Optional.empty(),
            all.rule(),
            reading,
            ready.modelHead(),
            List.of());
    Partitions<SplitOutcome> outcomes = ready.outcomes();
    return outcomes
        .<ForecastDigest>ask(
            ready.label(),
            outcomes.all(),
            at -> new ForecastDigest.Asking(encoding(at, starts[at], List.of()), outputs, model),
            early(),
            all.survey().series() <= Encoding.MAX_PLOTS)
        .then(
            digests -> {
              MergedForecast merged = new MergedForecast(about, digests);
              Map<Integer, Set<Integer>> lacking =
                  merged.lacking().stream()
                      .collect(
                          Collectors.groupingBy(
                              position ->
                                  Indices.firstWhere(starts.length, at -> starts[at] > position)
                                      - 1,
                              TreeMap::new,
                              Collectors.toSet()));
              return outcomes
                  .<List<Look>>ask(
                      ready.label().followedBy("reviewing"),
                      List.copyOf(lacking.keySet()),
                      at ->
                          new ForecastDigest.Looking(
                              new ForecastDigest.Asking(
                                  encoding(at, starts[at], List.of()), outputs, null),
                              requireNonNull(lacking.get(at))),
                      Workflow.Early.NONE,
                      true)
                  .map(
                      looks -> {
                        looks.forEach(merged::take);
                        return merged.output(wanted);
                      });
            });
  }

  private Workflow<JobOutput> backtest(JobSeries all, JobWork.Ready ready) {
    Scoring scoring = all.spec().scoring();
    int[] starts = all.survey().starts();
    MergedBacktest.About about =
        new MergedBacktest.About(scoring, all.survey().windowsLeftOut(), reading, Optional.empty());
    return ready
        .outcomes()
        .<BacktestDigest>ask(
            ready.label(),
            ready.outcomes().all(),
            at -> new BacktestDigest.Asking(encoding(at, starts[at], List.of()), scoring),
            Workflow.Early.NONE,
            true)
        .map(digests -> new MergedBacktest(about, digests).output(wanted));
  }

  public JobOutput of(ForecastResult result) {
    List<String> keys = ForecastTables.keysOf(result.hierarchy());
    List<SplitOutcome> outcomes = result.outcomes();
    List<List<SplitOutcome>> pieces = Indices.chunks(outcomes, PIECE).toList();
    int horizon =
        result.forecasts().stream()
            .mapToInt(one -> one.distribution().prediction().values().length)
            .findFirst()
            .orElse(0);
    MergedForecast merged =
        new MergedForecast(
            new MergedForecast.About(
                result.method(),
                horizon,
                result.outputs(),
                result.hierarchy(),
                result.reconciliation(),
                reading,
                null,
                result.warnings()),
            Indices.map(
                pieces.size(),
                at ->
                    new ForecastDigest.Asking(
                            encoding(at, at * PIECE, keys), result.outputs(), null)
                        .of(pieces.get(at))));
    merged.take(
        new ForecastDigest.Looking(
                new ForecastDigest.Asking(encoding(0, 0, keys), result.outputs(), null),
                Set.copyOf(merged.lacking()))
            .of(outcomes));
    JobOutput output = merged.output(wanted);
    result
        .model()
        .filter(model -> output.summary().succeeded() > 0)
        .ifPresent(model -> output.documents().put(JobOutput.MODEL, model::writeTo));
    if (result.outputs().paths() > 0
        && !keys.isEmpty()
        && wanted.has(JobOutput.PATHS)
        && output.summary().succeeded() > 0) {
      output
          .tables()
          .put(JobOutput.PATHS, ForecastTables.paths(result.forecasts(), result.pathsByStep()));
    }
    return output;
  }

  public JobOutput of(Evaluation evaluation) {
    Scoring scoring = evaluation.comparison().scoring();
    BacktestDigest digest =
        new BacktestDigest.Asking(
                encoding(0, 0, ForecastTables.keysOf(evaluation.hierarchy())), scoring)
            .of(evaluation.outcomes());
    return new MergedBacktest(
            new MergedBacktest.About(
                scoring, evaluation.windowsLeftOut(), reading, Optional.of(evaluation)),
            List.of(digest))
        .output(wanted);
  }
}
