package io.swarmcast.report;

import io.swarmcast.core.Content;
import io.swarmcast.io.write.Csv;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastResult;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Forecasts as {@code unique_id,ds,forecast}, the bounds of each level, and a hierarchy's keys. */
public record ForecastCsv(ForecastResult result) implements Content {
  @Override
  public void writeTo(Writer out) throws IOException {
    Csv csv = new Csv(out);
    DistributionColumns bands = new DistributionColumns(result.outputs());
    csv.texts(List.of("unique_id", "ds"))
        .texts(bands.names("forecast"))
        .texts(result.hierarchy().map(hierarchy -> hierarchy.spec().keys()).orElse(List.of()))
        .endRow();
    for (Forecast forecast : result.forecasts()) {
      List<String> keys = List.copyOf(forecast.keys().values());
      List<String> times = forecast.times();
      List<double[]> columns = bands.values(forecast.distribution());
      for (int step = 0; step < times.size(); step++) {
        csv.text(forecast.id()).text(times.get(step));
        for (double[] column : columns) {
          csv.number(column[step]);
        }
        csv.texts(keys).endRow();
      }
    }
  }
}
