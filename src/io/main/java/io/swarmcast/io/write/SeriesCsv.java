package io.swarmcast.io.write;

import io.swarmcast.core.Content;
import io.swarmcast.series.Series;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Series as {@code unique_id,ds,y}, with an empty cell for a missing value. */
public record SeriesCsv(List<Series> series) implements Content {
  private record Point(Series series, int position) {}

  @Override
  public void writeTo(Writer out) throws IOException {
    CsvOutput.text(
            new DeclaredTable<>(() -> series.stream().flatMap(SeriesCsv::points))
                .text("unique_id", point -> point.series.id())
                .varying("ds", point -> OutputRow.time(point.series.timeline(), point.position))
                .number("y", point -> point.series.value(point.position)))
        .writeTo(out);
  }

  private static Stream<Point> points(Series one) {
    return IntStream.range(0, one.length()).mapToObj(position -> new Point(one, position));
  }
}
