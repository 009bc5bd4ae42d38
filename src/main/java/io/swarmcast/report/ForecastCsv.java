package io.swarmcast.report;

import io.swarmcast.io.write.Content;
import io.swarmcast.io.write.Csv;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastResult;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Forecasts as {@code unique_id,ds,forecast}. */
public record ForecastCsv(ForecastResult result) implements Content {
  @Override
  public void writeTo(Writer out) throws IOException {
    Csv csv = new Csv(out);
    csv.texts(List.of("unique_id", "ds", "forecast")).endRow();
    for (Forecast forecast : result.forecasts()) {
      List<String> times = forecast.times();
      double[] values = forecast.values();
      for (int step = 0; step < values.length; step++) {
        csv.text(forecast.id()).text(times.get(step)).number(values[step]).endRow();
      }
    }
  }
}
