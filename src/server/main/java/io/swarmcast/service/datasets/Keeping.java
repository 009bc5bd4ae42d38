package io.swarmcast.service.datasets;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import io.swarmcast.live.Wear;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a dataset's keeper remembers from one turn to the next. A turn changes its own copy, and
 * stores it with each of its writes. The fields keep their names, and times are epoch milliseconds.
 */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
final class Keeping {
  /**
   * A refit, whose model has its job's id.
   *
   * @param values how many the dataset had taken
   * @param key the {@link Definition#trainingKey} of its options
   */
  record Fit(String job, long version, long values, String key, String reason, long at) {}

  /** The forecasts that clients get, and the refit whose model made them. */
  record Published(long version, long generation, long at, Fit fit) {}

  /** The last refit, where it left no model. */
  record Failure(long version, String key, String error, long at) {}

  /** When a schedule next fires, as worked out under the options that {@code from} names. */
  record Planned(String from, long at) {
    static final Planned NOT = new Planned("", Schedule.NEVER);
  }

  /** The part under which a turn that broke off stands among the {@link #errors}. */
  static final String UPDATE = "update";

  @Nullable Published published;

  /** Rises whenever all series are to be forecast anew. */
  long generation;

  String servingKey = "";

  /** The refit whose model makes the next forecasts. */
  @Nullable Fit model;

  @Nullable Fit running;
  @Nullable Failure failure;
  long refitsStarted;
  long asksSeen;
  Wear wear = Wear.fresh(0);

  /** The last version that brought a series which the model of that time could not forecast. */
  long unservedAt;

  Planned refit = Planned.NOT;
  Planned poll = Planned.NOT;
  String sourceDigest = "";

  /** Which forecasts are at the destination. */
  String delivered = "";

  /**
   * What goes wrong at present, by the part that it concerns: the source, the destination or the
   * update.
   */
  SortedMap<String, String> errors = new TreeMap<>();

  /** Why rows of the lifecycle are left out at present. */
  List<String> lifecycleNotes = List.of();

  /** Why standing overrides do not hold as they were written. */
  List<String> overrideNotes = List.of();

  /** The changes to overrides that have been announced. */
  long overridesSeen;

  long expiredAt;

  /** The earliest version whose forecasts and history can still be had. */
  long oldestVersion;

  long forecastVersion() {
    return published == null ? 0 : published.version;
  }

  boolean isReissuing() {
    return model != null && (published == null || published.generation != generation);
  }
}
