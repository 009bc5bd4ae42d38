package io.swarmcast.io.read;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.series.Series;
import java.util.List;
import java.util.Map;

/**
 * The series in a file, and the account of how it was understood.
 *
 * @param facts the format, encoding, layout and columns, by name and in that order
 * @param notes choices that the user may want to overrule
 * @param skipped the first thousand of the {@code skippedCount} lines that held no data
 */
@PublicApi
public record Reading(
    String name,
    List<Series> series,
    Map<String, String> facts,
    List<String> notes,
    List<Skipped> skipped,
    int skippedCount) {
  /** The name without its folders, for a page that may be passed on. */
  @Internal
  public String shortName() {
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  }

  /** A line that was left out, and why. */
  public record Skipped(int line, String reason, String text) {}
}
