package io.swarmcast.modelfile;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Version;
import io.swarmcast.interval.Calibration;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.pipeline.FitOptions;
import io.swarmcast.pipeline.Split;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.report.wording.FitWording;
import io.swarmcast.series.History;
import io.swarmcast.series.Timeline;
import io.swarmcast.task.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a saved model holds, in this order. The names of these records' components, and of all that
 * they contain, are the file's fields.
 */
public record ModelFile(
    String format,
    int version,
    String writtenBy,
    String method,
    int horizon,
    @JsonProperty("mostValues") int maxHistory,
    Map<String, String> settings,
    List<Entry> series) {
  static final String FORMAT = "swarmcast-model";
  static final int VERSION = 1;

  /**
   * One series' model, and where it came from.
   *
   * @param start the first tick that it was fitted on; {@code from} and {@code to} say it for
   *     people
   */
  public record Entry(
      String id,
      String frequency,
      long start,
      long step,
      String from,
      String to,
      List<String> fitted,
      @Nullable String fallback,
      SeriesModel model,
      Calibration calibration) {
    static Entry of(String id, History training, SplitResult.Run run) {
      Timeline timeline = training.timeline();
      return new Entry(
          id,
          timeline.frequency(),
          timeline.start(),
          timeline.step(),
          timeline.label(0),
          timeline.label(training.length() - 1L),
          FitWording.phrases(run.summary()),
          FitWording.fallback(run.summary()).orElse(null),
          requireNonNull(run.model()),
          requireNonNull(run.calibration()));
    }

    FitSummary summary() {
      return Version1.summary(fitted, fallback);
    }
  }

  public static ModelFile of(
      String method,
      Settings settings,
      FitOptions options,
      List<Split> splits,
      List<Outcome<SplitResult>> outcomes) {
    List<Entry> entries = new ArrayList<>();
    for (int index = 0; index < splits.size(); index++) {
      Split split = splits.get(index);
      outcomes
          .get(index)
          .completed()
          .ifPresent(
              result ->
                  entries.add(
                      Entry.of(
                          split.id(), split.trainingPart(options.maxHistory()), result.first())));
    }
    return new ModelFile(
        FORMAT,
        VERSION,
        Version.current(),
        method,
        options.horizon(),
        options.maxHistory(),
        settings.describe(),
        entries);
  }
}
