package io.swarmcast.report;

import io.swarmcast.core.Content;
import io.swarmcast.io.write.Csv;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.series.Covariate;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Forecasts as {@code unique_id,ds,baseline}, and what each covariate, holiday and event adds to
 * it.
 */
record ExplanationCsv(ForecastResult result) implements Content {
  private static final List<String> OWN = List.of("unique_id", "ds", "baseline");

  /** Every covariate, and then the events that reach some forecast. */
  static List<String> names(ForecastResult result) {
    return Stream.concat(
            result.forecasts().stream()
                .flatMap(forecast -> forecast.history().covariates().columns().stream())
                .map(Covariate::name)
                .distinct()
                .sorted(),
            result.forecasts().stream()
                .flatMap(forecast -> forecast.effects().keySet().stream())
                .distinct()
                .sorted())
        .distinct()
        .toList();
  }

  @Override
  public void writeTo(Writer out) throws IOException {
    Csv csv = new Csv(out);
    List<String> names = names(result);
    csv.texts(OWN)
        .texts(names.stream().map(name -> OWN.contains(name) ? name + " (effect)" : name).toList())
        .endRow();
    for (Forecast forecast : result.forecasts()) {
      List<String> times = forecast.times();
      double[] baseline = forecast.baseline();
      Map<String, double[]> effects = forecast.effects();
      for (int step = 0; step < times.size(); step++) {
        csv.text(forecast.id()).text(times.get(step)).number(baseline[step]);
        for (String name : names) {
          csv.number(effects.containsKey(name) ? effects.get(name)[step] : 0);
        }
        csv.endRow();
      }
    }
  }
}
