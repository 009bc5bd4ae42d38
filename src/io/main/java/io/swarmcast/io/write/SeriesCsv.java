package io.swarmcast.io.write;

import io.swarmcast.core.Content;
import io.swarmcast.series.Series;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Series as {@code unique_id,ds,y}, with an empty cell for a missing value. */
public record SeriesCsv(List<Series> series) implements Content {
  @Override
  public void writeTo(Writer out) throws IOException {
    Csv csv = new Csv(out);
    csv.texts(List.of("unique_id", "ds", "y")).endRow();
    for (Series one : series) {
      for (int t = 0; t < one.length(); t++) {
        csv.text(one.id()).text(one.timeline().label(t)).number(one.value(t)).endRow();
      }
    }
  }
}
