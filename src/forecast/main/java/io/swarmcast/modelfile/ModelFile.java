package io.swarmcast.modelfile;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Version;
import io.swarmcast.covariate.Holidays;
import io.swarmcast.interval.Calibration;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.Fallback;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.pipeline.FitOptions;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.History;
import io.swarmcast.series.Lifecycle;
import io.swarmcast.series.Timeline;
import io.swarmcast.structural.Peers;
import io.swarmcast.wording.FitWording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a saved model holds, in this order. The names of these records' components, and of all that
 * they contain, are the file's fields.
 *
 * @param hasEvents true if it was trained with the user's own events
 * @param lifecycle the one that it was trained with, which holds until a prediction is given
 *     another
 * @param holdoutErrors by id, for reconciling a hierarchy; else empty
 * @param shared the matrices that many series' models have, which refer to them by position
 */
public record ModelFile(
    String format,
    int version,
    String writtenBy,
    String method,
    int horizon,
    @JsonProperty("mostValues") int maxHistory,
    Map<String, String> settings,
    List<Column> covariates,
    boolean hasEvents,
    Holidays.Edition holidayEdition,
    List<Lifecycle> lifecycle,
    Map<String, double[]> holdoutErrors,
    List<double[][]> shared,
    List<Entry> series) {
  static final String FORMAT = "swarmcast-model";
  static final int VERSION = 3;

  /** A covariate that it was trained with. */
  public record Column(String name, Covariate.Role role) {}

  /** A member of a mean, with what was chosen for it in words. */
  public record Member(String name, double weight, List<String> fitted) {
    static Member of(FitSummary.Member member) {
      return new Member(member.name(), member.weight(), FitWording.of(member.facts()));
    }

    FitSummary.Member summary() {
      return new FitSummary.Member(name, weight, Entry.recorded(fitted));
    }
  }

  /**
   * One series' model, and where it came from.
   *
   * @param start the first tick that it was fitted on; {@code from} and {@code to} say it for
   *     people
   * @param labels those of its static covariates, by which a new series finds its like
   */
  public record Entry(
      String id,
      String frequency,
      long start,
      long step,
      String from,
      String to,
      List<String> labels,
      List<String> fitted,
      List<Member> members,
      @Nullable String fallback,
      SeriesModel model,
      Calibration calibration) {
    static Entry of(String id, History training, SplitResult.Run run) {
      Timeline timeline = training.timeline();
      FitSummary summary = run.summary();
      return new Entry(
          id,
          timeline.frequency(),
          timeline.start(),
          timeline.step(),
          timeline.label(0),
          timeline.label(training.length() - 1L),
          Peers.labelsOf(training),
          FitWording.of(summary.facts().stream().filter(Entry::lasts).toList()),
          summary.members().stream().map(Member::of).toList(),
          FitWording.fallback(summary).orElse(null),
          requireNonNull(run.fit().model()),
          requireNonNull(run.assessment().calibration()));
    }

    /** False for a finding that each prediction looks for again. */
    private static boolean lasts(Fact fact) {
      return !(fact instanceof Fact.Treated treated) || treated.finding().kind().isFittedOnce();
    }

    FitSummary summary() {
      Fallback why = fallback == null ? null : new Fallback.Recorded(fallback);
      List<FitSummary.Member> parts = members.stream().map(Member::summary).toList();
      return new FitSummary(recorded(fitted), why, null, List.of(), parts, null);
    }

    private static List<Fact> recorded(List<String> phrases) {
      return phrases.stream().<Fact>map(Fact.Recorded::new).toList();
    }
  }

  /** Without series as yet. {@code learned} holds what their models will share. */
  public static ModelFile head(
      String method,
      Settings settings,
      FitOptions options,
      List<Column> columns,
      boolean hasEvents,
      List<Lifecycle> lifecycle,
      List<?> learned) {
    boolean uses = options.methods().get(0).usesCovariates();
    return new ModelFile(
        FORMAT,
        VERSION,
        Version.current(),
        method,
        options.horizon(),
        options.histories().maxHistory(),
        settings.describe(),
        uses ? columns : List.of(),
        uses && hasEvents,
        Holidays.Edition.CURRENT,
        lifecycle.stream().map(Lifecycle::withoutPlace).toList(),
        Map.of(),
        SharedMatrices.within(learned).all(),
        List.of());
  }

  /** With the series that have a result, and for a hierarchy their hold-out errors. */
  public ModelFile with(List<SplitOutcome> outcomes, boolean keepsErrors) {
    Map<String, double[]> errors = new LinkedHashMap<>();
    for (SplitOutcome one : keepsErrors ? outcomes : List.<SplitOutcome>of()) {
      one.outcome()
          .completed()
          .ifPresent(result -> errors.put(one.split().id(), result.first().assessment().errors()));
    }
    return with(errors, shared, entriesOf(outcomes, maxHistory));
  }

  ModelFile with(Map<String, double[]> errors, List<double[][]> matrices, List<Entry> entries) {
    return new ModelFile(
        format,
        version,
        writtenBy,
        method,
        horizon,
        maxHistory,
        settings,
        covariates,
        hasEvents,
        holidayEdition,
        lifecycle,
        errors,
        matrices,
        entries);
  }

  static List<Entry> entriesOf(List<SplitOutcome> outcomes, int maxHistory) {
    return outcomes.stream()
        .flatMap(
            one ->
                one
                    .outcome()
                    .completed()
                    .map(
                        result ->
                            Entry.of(
                                one.split().id(),
                                one.split().trainingPart(maxHistory),
                                result.first()))
                    .stream())
        .toList();
  }
}
