package io.swarmcast.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Content;
import io.swarmcast.core.Decimals;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.ValueType;
import io.swarmcast.io.write.DeclaredTable;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.job.JobSpec;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.optimise.Trial;
import io.swarmcast.problem.Optimisation;
import io.swarmcast.problem.Run;
import io.swarmcast.task.Workflow;
import io.swarmcast.tune.TuneResult;
import io.swarmcast.tune.TuneSetup;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The files and the summary of a job that tunes a method or optimises a problem. */
public final class SearchOutput {
  private static final ValueType<Double> NUMBER = ValueType.number(-1e15, 1e15);

  private record Numbered(Run run, int number, Trial trial) {}

  private SearchOutput() {}

  public static Workflow<JobOutput> ofProblem(JobSpec spec) {
    return spec.optimise().workflow().map(SearchOutput::of);
  }

  static JobOutput of(TuneResult result, ReadingSummary reading) {
    List<SeriesFailure> failures =
        result.failures().entrySet().stream()
            .map(one -> new SeriesFailure(one.getKey(), one.getValue()))
            .toList();
    List<Trial> trials = result.trials();
    DeclaredTable<Integer> table =
        new DeclaredTable<>(() -> IntStream.range(0, trials.size()).boxed())
            .number("trial", at -> at);
    addOutcome(table, trials::get);
    trials
        .get(0)
        .values()
        .keySet()
        .forEach(
            key ->
                table.varying(key, at -> cellOf(String.valueOf(trials.get(at).values().get(key)))));
    List<String> changes =
        result.changes().entrySet().stream()
            .map(one -> one.getKey() + " = " + one.getValue())
            .toList();
    return output(
        new JobSummary(
            Math.max(1, result.setup().series().size() - failures.size()),
            failures,
            false,
            reading.brief(),
            result.verdict(),
            changes,
            reading.reading().facts()),
        table,
        jsonOf(result),
        Map.of(
            JobOutput.CONFIG,
            out -> out.write(result.config()),
            JobOutput.REPORT,
            out -> SearchPage.write(result, out)));
  }

  static JobOutput of(Optimisation found) {
    DeclaredTable<Numbered> table =
        new DeclaredTable<>(
                () ->
                    found.runs().stream()
                        .flatMap(
                            run -> {
                              List<Trial> trials = run.trials();
                              return IntStream.range(0, trials.size())
                                  .mapToObj(at -> new Numbered(run, at, trials.get(at)));
                            }))
            .text("optimiser", row -> row.run.optimiser().title())
            .number("repeat", row -> row.run.repeat())
            .number("trial", Numbered::number);
    addOutcome(table, Numbered::trial);
    // A user's own names come last, so that they cannot displace ours.
    for (Map.Entry<String, Object> dimension : found.best().asMap().entrySet()) {
      Function<Numbered, Object> value =
          row -> requireNonNull(row.trial.values().get(dimension.getKey()));
      if (dimension.getValue() instanceof Number) {
        table.number(dimension.getKey(), row -> ((Number) value.apply(row)).doubleValue());
      } else {
        table.text(dimension.getKey(), value.andThen(Object::toString));
      }
    }
    List<String> best =
        found.best().asMap().entrySet().stream()
            .map(one -> one.getKey() + " = " + Text.printable(SearchPage.text(one.getValue())))
            .toList();
    return output(
        new JobSummary(
            found.runs().size(), List.of(), false, List.of(), found.verdict(), best, Map.of()),
        table,
        jsonOf(found),
        Map.of(JobOutput.REPORT, out -> SearchPage.write(found, out)));
  }

  /** On Kafka the result is one message, in the place of those of the series. */
  private static JobOutput output(
      JobSummary summary, OutputTable trials, ObjectNode json, Map<String, Content> documents) {
    Map<String, Content> all = new HashMap<>(documents);
    all.put(JobOutput.JSON, out -> out.write(ResultJson.exactly(json).asString() + "\n"));
    return new JobOutput(
        summary,
        Map.of(JobOutput.TRIALS, trials),
        all,
        List.of(json.deepCopy().put("type", "result").put("id", "result")),
        List.of());
  }

  private static <T> void addOutcome(DeclaredTable<T> table, Function<T, Trial> trial) {
    table
        .number("generation", row -> trial.apply(row).generation())
        .number("loss", row -> trial.apply(row).loss())
        .text("status", row -> trial.apply(row).status().name().toLowerCase(Locale.ROOT))
        .text("note", row -> trial.apply(row).note());
  }

  /** A setting's text, as a number where that loses nothing. */
  private static Object cellOf(String text) {
    return NUMBER
        .parse(text)
        .filter(number -> Decimals.exact(number).equals(text))
        .<Object>map(number -> number)
        .orElse(text);
  }

  private static ObjectNode jsonOf(TuneResult result) {
    TuneSetup setup = result.setup();
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("kind", "tune")
            .put("method", setup.method())
            .put("measure", result.measure())
            .put("improved", result.isImproved())
            .putPOJO("settings", result.changes())
            .putPOJO("winner", result.winner())
            .putPOJO("verdict", result.verdict())
            .putPOJO("space", setup.space().written());
    json.putObject("search")
        .put("defaults", result.trials().get(0).loss())
        .put("winner", result.course().losses()[result.course().best()])
        .put("series", setup.series().size())
        .put("windows", setup.windows().searched())
        .put("refit-every", setup.windows().refitEvery())
        .put("candidates", result.trials().size())
        .put("failed", result.failed())
        .put("ending", result.ending().title());
    json.put("confirm-windows", setup.windows().confirming()).putNull("confirmation");
    result
        .confirmation()
        .ifPresent(
            made ->
                json.putObject("confirmation")
                    .put("defaults", made.defaults())
                    .put("winner", made.winner())
                    .put("gain", made.gain())
                    .put("standard-error", made.standardError()));
    return json.putPOJO("importance", result.importance());
  }

  private static ObjectNode jsonOf(Optimisation found) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("kind", "optimise")
            .put("problem", found.problem().name())
            .putPOJO("best", found.best().asMap())
            .put("fitness", found.fitness())
            .put("failed", found.failed())
            .putPOJO("verdict", found.verdict());
    found
        .optimisers()
        .forEach(
            one ->
                json.withArrayProperty("optimisers")
                    .addObject()
                    .put("optimiser", one.title())
                    .put("median", found.median(one))
                    .put("p_value", found.pValue(one)));
    found
        .runs()
        .forEach(
            run ->
                json.withArrayProperty("runs")
                    .addObject()
                    .put("optimiser", run.optimiser().title())
                    .put("repeat", run.repeat())
                    .put("fitness", run.fitness())
                    .put("evaluations", run.evaluations())
                    .put("failed", run.failed())
                    .put("ending", run.ending().title()));
    return json.putPOJO("importance", found.bestRun().importance());
  }
}
