package io.swarmcast.spark;

import static java.util.Objects.requireNonNull;

import io.swarmcast.backtest.Backtest;
import io.swarmcast.backtest.Comparison;
import io.swarmcast.backtest.Scoring;
import io.swarmcast.backtest.SeriesScores;
import io.swarmcast.core.LazyList;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.InputSettings;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.interval.Outputs;
import io.swarmcast.io.read.SeriesReader;
import io.swarmcast.io.write.ColumnType;
import io.swarmcast.io.write.DeclaredTable;
import io.swarmcast.io.write.TablePiece;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.InputSeries;
import io.swarmcast.job.JobSeries;
import io.swarmcast.job.JobSpec;
import io.swarmcast.job.JobWork;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.job.Survey;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.report.BacktestForecasts;
import io.swarmcast.report.ForecastSummary;
import io.swarmcast.report.ForecastTables;
import io.swarmcast.report.ScoreTables;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Partitions;
import io.swarmcast.task.Question;
import io.swarmcast.task.Shelf;
import io.swarmcast.task.StageLabel;
import io.swarmcast.task.Workflow;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One job on a Dataset: it brings each series' rows together, runs the steps, and leaves the
 * forecasts on the executors.
 */
final class SparkJob {
  private static final int SERIES_A_PARTITION = 500;
  private static final int PARTITIONS_A_CORE = 3;
  private static final Logger LOG = LoggerFactory.getLogger(SwarmcastSpark.class);

  /** What the driver learns of one partition's result. */
  private record Account(
      List<String> names,
      List<ColumnType> types,
      boolean hasRows,
      List<SeriesFailure> failures,
      List<SeriesScores> scores) {}

  private record Ending(TablePiece rows, Account account) {}

  /** {@code scoring} is null for a forecast. */
  private record Encode(Outputs outputs, @Nullable Scoring scoring)
      implements Question<SplitOutcome, Ending> {
    @Override
    public Workflow<Ending> answer(List<SplitOutcome> outcomes, boolean late) {
      Backtest.Result made = Backtest.Result.of(outcomes);
      TablePiece rows =
          TablePiece.of(
              scoring != null
                  ? BacktestForecasts.table(made.tested(), scoring, List.of())
                  : ForecastTables.forecasts(
                      Forecast.allOf(outcomes, outputs), outputs, List.of()));
      return Workflow.done(
          new Ending(
              rows,
              new Account(
                  rows.names(),
                  rows.types(),
                  !made.tested().isEmpty(),
                  made.failures().entrySet().stream()
                      .map(one -> new SeriesFailure(one.getKey(), one.getValue()))
                      .toList(),
                  scoring == null
                      ? List.of()
                      : made.tested().stream()
                          .map(one -> SeriesScores.of(one, requireNonNull(scoring)))
                          .toList())));
    }
  }

  private SparkJob() {}

  static SwarmcastSpark.Result run(Dataset<Row> given, JobSpec spec) {
    Dataset<Row> table = given.select(columns(SparkOptions.columnsOf(spec.settings())));
    var unused = new SparkRows(table.schema(), Collections.emptyIterator()).fields();
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(table.javaRDD().context());
    SparkRunner runner =
        new SparkRunner(spark, read(table, spec.settings(), spark.defaultParallelism()));
    try {
      return run(runner, spec, table);
    } catch (Exception e) {
      // Spark throws a checked exception without declaring it.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof RefusedException refusal) {
          throw refusal;
        }
      }
      throw e;
    } finally {
      runner.release();
    }
  }

  private static Column[] columns(List<String> names) {
    return names.stream()
        .map(name -> functions.col("`" + name.replace("`", "``") + "`"))
        .toArray(Column[]::new);
  }

  private static JavaRDD<Parcel> read(Dataset<Row> table, Settings settings, int cores) {
    List<String> ids = settings.get(InputSettings.ID_COLUMN);
    long series = table.select(columns(ids)).distinct().count();
    if (series == 0) {
      throw new RefusedException("the Dataset has no rows. Give it at least one series.");
    }
    int count =
        settings
            .get(MachineSettings.ENGINE_PARTITION_SIZE)
            .map(size -> 1 + (series - 1) / size)
            .orElse(
                Math.max(
                    Math.min(series, (long) PARTITIONS_A_CORE * cores),
                    series / SERIES_A_PARTITION))
            .intValue();
    StructType schema = table.schema();
    HashMap<String, String> options = new HashMap<>(settings.forAnotherNode());
    return table
        .repartition(count, columns(ids))
        .sortWithinPartitions(columns(List.of(table.columns())))
        .javaRDD()
        .mapPartitions(
            rows -> {
              List<Series> all =
                  rows.hasNext()
                      ? new SeriesReader(Settings.of(options))
                          .read(new SparkRows(schema, rows), "the Dataset")
                          .series()
                      : List.of();
              return List.of(
                      Parcel.of(
                          new Shelf.Held(
                              0,
                              all.stream()
                                  .<Object>map(one -> InputSeries.of(one.fromFirstValue()))
                                  .toList())))
                  .iterator();
            });
  }

  private static SwarmcastSpark.Result run(SparkRunner runner, JobSpec spec, Dataset<Row> table) {
    Partitions<InputSeries> partitions = runner.partitions();
    JobWork.Ready ready =
        runner.run(
            partitions
                .ask(new StageLabel("surveying", 0, null), JobSeries.asking(spec, null))
                .then(
                    surveys ->
                        JobWork.of(
                            new JobSeries(
                                spec, null, partitions, Survey.merged(List.copyOf(surveys))))));
    Scoring scoring = spec.kind() == JobSpec.Kind.EVALUATE ? spec.scoring() : null;
    Encode encode = new Encode(Outputs.from(spec.settings()), scoring);
    Workflow<List<Ending>> last =
        ready
            .outcomes()
            .ask(
                ready.label(),
                ready.outcomes().all(),
                position -> encode,
                Workflow.Early.NONE,
                true);
    JavaRDD<Parcel> endings =
        runner.answers(((Workflow.Stage<?, ?>) last).units()).persist(StorageLevel.DISK_ONLY());
    List<Parcel> packed =
        endings.map(ending -> Parcel.of(((Ending) ending.open()).account)).collect();
    List<Account> accounts = LazyList.of(packed.size(), at -> (Account) packed.get(at).open());
    List<SeriesFailure> failures = accounts.stream().flatMap(one -> one.failures.stream()).toList();
    ForecastSummary.failures(failures).forEach(LOG::warn);
    Tables tables =
        new Tables(
            table.sparkSession(),
            Stream.of(table.schema().fields())
                .anyMatch(
                    field ->
                        field.dataType() instanceof TimestampType
                            && spec.settings()
                                .get(InputSettings.TIME_COLUMN)
                                .contains(field.name())));
    List<List<ColumnType>> types =
        accounts.stream().filter(Account::hasRows).map(Account::types).distinct().toList();
    Account first = accounts.get(0);
    return new SwarmcastSpark.Result(
        tables.of(
            endings.map(ending -> Parcel.of(((Ending) ending.open()).rows)),
            first.names,
            types.isEmpty()
                ? first.types
                : Indices.map(
                    first.names.size(),
                    column ->
                        ColumnType.common(
                            types.stream()
                                .map(own -> own.get(column))
                                .collect(Collectors.toSet())))),
        tables.of(
            new DeclaredTable<>(failures::stream)
                .text("unique_id", SeriesFailure::id)
                .text("reason", SeriesFailure::reason)),
        scoring == null
            ? table.sparkSession().emptyDataFrame()
            : tables.of(
                new ScoreTables(
                        new Comparison(
                            scoring, accounts.stream().flatMap(one -> one.scores.stream())))
                    .summary()));
  }
}
