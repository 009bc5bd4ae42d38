package io.swarmcast.report;

import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;

/**
 * How many series there are, and of what shape.
 *
 * @param span the times of the first series
 */
public record SeriesTally(
    int count,
    Map<String, Integer> frequencies,
    int shortest,
    int longest,
    long gaps,
    String span) {
  public static final SeriesTally NONE = new SeriesTally(0, Map.of(), Integer.MAX_VALUE, 0, 0, "");

  public static SeriesTally of(List<Series> all) {
    if (all.isEmpty()) {
      return NONE;
    }
    IntSummaryStatistics range = all.stream().mapToInt(Series::length).summaryStatistics();
    Timeline first = all.get(0).timeline();
    return new SeriesTally(
        all.size(),
        PhraseCounts.of(all.stream().map(one -> one.timeline().frequency())).counts(),
        range.getMin(),
        range.getMax(),
        all.stream().mapToLong(Series::gaps).sum(),
        " from " + first.label(0) + " to " + first.label(all.get(0).length() - 1L));
  }

  public SeriesTally plus(SeriesTally later) {
    PhraseCounts both = new PhraseCounts();
    both.include(new PhraseCounts(frequencies));
    both.include(new PhraseCounts(later.frequencies));
    return new SeriesTally(
        count + later.count,
        both.counts(),
        Math.min(shortest, later.shortest),
        Math.max(longest, later.longest),
        gaps + later.gaps,
        count > 0 ? span : later.span);
  }
}
