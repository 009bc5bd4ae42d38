package io.swarmcast.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.swarmcast.backtest.Comparison;
import io.swarmcast.core.Content;
import io.swarmcast.core.Decimals;
import io.swarmcast.interval.Outputs;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.stats.Measure;
import io.swarmcast.wording.FitWording;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * A job's result as JSON. Its fields have the names of the CSV columns, and an undefined number is
 * null.
 */
public final class ResultJson {
  private interface Fields {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private ResultJson() {}

  static Content of(ForecastResult result) {
    DistributionColumns bands = new DistributionColumns(result.outputs());
    return document(
        result.failures(),
        json -> {
          json.writeStringField("kind", "forecast");
          json.writeStringField("method", result.method());
          json.writeArrayFieldStart("series");
          for (Forecast forecast : result.forecasts()) {
            series(json, forecast, bands);
          }
          json.writeEndArray();
        });
  }

  private static void series(JsonGenerator json, Forecast forecast, DistributionColumns bands)
      throws IOException {
    List<String> names = bands.names("forecast");
    json.writeStartObject();
    json.writeStringField("id", forecast.id());
    keys(json, forecast.keys());
    texts(json, "ds", forecast.times());
    List<double[]> columns = bands.values(forecast.distribution());
    for (int column = 0; column < names.size(); column++) {
      numbers(json, names.get(column), columns.get(column));
    }
    if (forecast.isExplained()) {
      numbers(json, "baseline", forecast.baseline());
      json.writeObjectFieldStart("effects");
      for (Map.Entry<String, double[]> effect : forecast.effects().entrySet()) {
        numbers(json, effect.getKey(), effect.getValue());
      }
      json.writeEndObject();
    }
    texts(json, "fitted", FitWording.phrases(forecast.summary()));
    json.writeStringField("fallback", forecast.fallback().orElse(null));
    json.writeEndObject();
  }

  /** A document that holds just some of a result's series. */
  public static Content of(List<Forecast> forecasts, Outputs outputs) {
    DistributionColumns bands = new DistributionColumns(outputs);
    return document(
        List.of(),
        json -> {
          json.writeArrayFieldStart("series");
          for (Forecast forecast : forecasts) {
            series(json, forecast, bands);
          }
          json.writeEndArray();
        });
  }

  static Content of(Evaluation evaluation) {
    Comparison comparison = evaluation.comparison();
    return document(
        evaluation.failures(),
        json -> {
          json.writeStringField("kind", "evaluate");
          summary(
              json,
              evaluation.methods(),
              method -> measure -> comparison.mean(measure, method, comparison.horizon()),
              comparison::meanRank,
              method -> comparison.scores(method).measures());
          if (!evaluation.levels().isEmpty()) {
            json.writeArrayFieldStart("levels");
            for (String level : evaluation.levels()) {
              json.writeStartObject();
              json.writeStringField("level", level);
              summary(
                  json,
                  evaluation.methods(),
                  method ->
                      measure -> evaluation.mean(evaluation.methods().get(method), measure, level),
                  method ->
                      Measure.meanOfDefined(
                          evaluation.seriesAt(level).stream()
                              .mapToDouble(index -> comparison.rank(index, method))),
                  method -> Map.of());
              json.writeEndObject();
            }
            json.writeEndArray();
          }
          json.writeArrayFieldStart("series");
          for (int i = 0; i < comparison.series().size(); i++) {
            int index = i;
            json.writeStartObject();
            String id = comparison.series().get(index).series().id();
            json.writeStringField("id", id);
            keys(
                json,
                evaluation.hierarchy().map(hierarchy -> hierarchy.keysOf(id)).orElse(Map.of()));
            summary(
                json,
                evaluation.methods(),
                method -> comparison.errors(index, method)::value,
                method -> comparison.rank(index, method),
                method -> Map.of());
            json.writeEndObject();
          }
          json.writeEndArray();
        });
  }

  private static void summary(
      JsonGenerator json,
      List<String> methods,
      IntFunction<ToDoubleFunction<Measure>> measures,
      IntToDoubleFunction rank,
      IntFunction<Map<String, Double>> further)
      throws IOException {
    json.writeArrayFieldStart("summary");
    for (int method = 0; method < methods.size(); method++) {
      json.writeStartObject();
      json.writeStringField("method", methods.get(method));
      for (Measure measure : Measure.values()) {
        json.writeFieldName(measure.column());
        number(json, measures.apply(method).applyAsDouble(measure));
      }
      json.writeFieldName("rank");
      number(json, rank.applyAsDouble(method));
      for (Map.Entry<String, Double> measure : further.apply(method).entrySet()) {
        json.writeFieldName(measure.getKey());
        number(json, measure.getValue());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static Content document(List<SeriesFailure> failures, Fields fields) {
    return out -> {
      try (JsonGenerator json =
          JsonFactory.builder()
              .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
              .build()
              .createGenerator(out)) {
        json.writeStartObject();
        fields.writeTo(json);
        json.writeArrayFieldStart("errors");
        for (SeriesFailure failure : failures) {
          json.writeStartObject();
          json.writeStringField("id", failure.id());
          json.writeStringField("reason", failure.reason());
          json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
      }
      out.write('\n');
    };
  }

  private static void keys(JsonGenerator json, Map<String, String> keys) throws IOException {
    if (!keys.isEmpty()) {
      json.writeObjectFieldStart("keys");
      for (Map.Entry<String, String> key : keys.entrySet()) {
        json.writeStringField(key.getKey(), key.getValue());
      }
      json.writeEndObject();
    }
  }

  private static void texts(JsonGenerator json, String name, List<String> texts)
      throws IOException {
    json.writeFieldName(name);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }

  private static void numbers(JsonGenerator json, String name, double[] values) throws IOException {
    json.writeArrayFieldStart(name);
    for (double value : values) {
      number(json, value);
    }
    json.writeEndArray();
  }

  private static void number(JsonGenerator json, double value) throws IOException {
    json.writeNumber(Double.isFinite(value) ? Decimals.exact(value) : "null");
  }
}
