package io.swarmcast.io.read.body;

import io.swarmcast.series.Series;
import java.util.List;

/** What a file holds: nearly always a table, whose series have still to be found. */
public sealed interface Contents permits Table, Contents.Finished {
  /** For people, such as "comma-separated text". */
  String format();

  /** From a format that itself says what the series are, one on each line. */
  record Finished(String format, List<Series> series) implements Contents {}
}
