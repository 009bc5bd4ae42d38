package io.swarmcast.job;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.PublicApi;
import io.swarmcast.io.write.WholeFile;
import io.swarmcast.model.Calibration;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fitted models of a forecast job. They forecast from newer data without training. */
@PublicApi
public final class SavedModel {
  static final String FORMAT = "swarmcast-model";
  static final int VERSION = 1;

  /** What the file holds, in this order. docs/models.md describes it. */
  record Contents(
      String format,
      int version,
      String writtenBy,
      String method,
      int horizon,
      int mostValues,
      Map<String, String> settings,
      List<Entry> series) {}

  /**
   * One series' model, and where it came from.
   *
   * @param start the first tick that it was fitted on; {@code from} and {@code to} say it for
   *     people
   */
  record Entry(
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
    static Entry of(Series training, Trial.Run run) {
      Timeline timeline = training.timeline();
      return new Entry(
          training.id(),
          timeline.frequency(),
          timeline.start(),
          timeline.step(),
          timeline.label(0),
          timeline.label(training.length() - 1L),
          run.account().phrases(),
          run.account().fallback(),
          requireNonNull(run.model()),
          requireNonNull(run.calibration()));
    }
  }

  private final Contents contents;

  SavedModel(Contents contents) {
    this.contents = contents;
  }

  /**
   * Reads a file that {@link #write} made, in this release or an earlier one.
   *
   * @throws RefusedException if it is damaged, no model, or from a later release
   */
  public static SavedModel read(Path file) {
    return new SavedModel(ModelFormat.read(file));
  }

  /** Writes the file whole or not at all. */
  public void write(Path file) throws IOException {
    WholeFile.write(file, this::writeTo);
  }

  /** Writes what the file holds. */
  public void writeTo(Writer out) throws IOException {
    ModelFormat.write(contents, out);
  }

  public String method() {
    return contents.method;
  }

  /** The most steps that it can forecast. */
  public int horizon() {
    return contents.horizon;
  }

  /** The ids of the series that it knows. */
  public List<String> ids() {
    return contents.series.stream().map(Entry::id).toList();
  }

  Contents contents() {
    return contents;
  }
}
