package io.swarmcast.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.backtest.Comparison;
import io.swarmcast.core.Content;
import io.swarmcast.core.Decimals;
import io.swarmcast.interval.Outputs;
import io.swarmcast.job.Concern;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.Review;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.stats.Measure;
import io.swarmcast.wording.FitWording;
import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * A job's result as JSON, whole or a series at a time. Its fields have the names of the tables'
 * columns, and an undefined number is null.
 */
public final class ResultJson {
  private static final JsonMapper MAPPER =
      JsonMapper.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  /** Keeps the head of a large job small. Each series has its own as well. */
  private static final int MAX_CONCERNS = 100;

  private ResultJson() {}

  static ObjectNode head(ForecastResult result) {
    List<Concern> first =
        result.review().entries().stream().limit(MAX_CONCERNS).map(Review.Entry::concern).toList();
    return MAPPER
        .createObjectNode()
        .put("kind", "forecast")
        .put("method", result.method())
        .putPOJO("concerns", first);
  }

  public static ObjectNode series(Forecast forecast, Outputs outputs) {
    DistributionColumns bands = new DistributionColumns(outputs);
    ObjectNode series = identity(forecast.id(), forecast.keys()).putPOJO("ds", forecast.times());
    Iterator<double[]> columns = bands.values(forecast.distribution()).iterator();
    bands.names("forecast").forEach(name -> putNumbers(series, name, columns.next()));
    if (forecast.isExplained()) {
      putNumbers(series, "baseline", forecast.baseline());
      ObjectNode effects = series.putObject("effects");
      forecast.effects().forEach((name, effect) -> putNumbers(effects, name, effect));
    }
    series.putPOJO("fitted", FitWording.phrases(forecast.summary()));
    List<String> concerns = forecast.concerns();
    if (!concerns.isEmpty()) {
      series.putPOJO("concerns", concerns);
    }
    return series.put("fallback", forecast.fallback().orElse(null));
  }

  static ObjectNode head(Evaluation evaluation) {
    Comparison comparison = evaluation.comparison();
    ObjectNode head = MAPPER.createObjectNode().put("kind", "evaluate");
    ArrayNode summary = head.putArray("summary");
    for (String name : evaluation.methods()) {
      int method = summary.size();
      ObjectNode scores =
          addScores(
              summary,
              name,
              measure -> comparison.mean(measure, method, comparison.horizon()),
              comparison.meanRank(method));
      comparison.scores(method).measures().forEach(scores::put);
    }
    evaluation
        .levels()
        .forEach(level -> head.withArrayProperty("levels").add(level(evaluation, level)));
    return head;
  }

  private static ObjectNode level(Evaluation evaluation, String level) {
    ObjectNode node = MAPPER.createObjectNode().put("level", level);
    ArrayNode summary = node.putArray("summary");
    for (String name : evaluation.methods()) {
      int method = summary.size();
      double rank =
          Measure.meanOfDefined(
              evaluation.seriesAt(level).stream()
                  .mapToDouble(index -> evaluation.comparison().rank(index, method)));
      addScores(summary, name, measure -> evaluation.mean(name, measure, level), rank);
    }
    return node;
  }

  static ObjectNode series(Evaluation evaluation, int index) {
    Comparison comparison = evaluation.comparison();
    String id = comparison.series().get(index).series().id();
    ObjectNode series =
        identity(
            id, evaluation.hierarchy().map(hierarchy -> hierarchy.keysOf(id)).orElse(Map.of()));
    ArrayNode summary = series.putArray("summary");
    for (int method = 0; method < evaluation.methods().size(); method++) {
      addScores(
          summary,
          evaluation.methods().get(method),
          comparison.errors(index, method)::value,
          comparison.rank(index, method));
    }
    return series;
  }

  private static ObjectNode addScores(
      ArrayNode summary, String method, ToDoubleFunction<Measure> value, double rank) {
    ObjectNode scores = summary.addObject().put("method", method);
    for (Measure measure : Measure.values()) {
      scores.put(measure.column(), value.applyAsDouble(measure));
    }
    return scores.put("rank", rank);
  }

  private static ObjectNode identity(String id, Map<String, String> keys) {
    ObjectNode series = MAPPER.createObjectNode().put("id", id);
    return keys.isEmpty() ? series : series.putPOJO("keys", keys);
  }

  private static void putNumbers(ObjectNode parent, String name, double[] values) {
    DoubleStream.of(values).forEachOrdered(parent.putArray(name)::add);
  }

  /** The whole result. Each of the {@code series} is read only when its turn has come. */
  static void write(
      ObjectNode head, List<ObjectNode> series, List<SeriesFailure> failures, Writer out)
      throws IOException {
    text(head.putPOJO("series", series).putPOJO("errors", failures), Decimals::exact).writeTo(out);
    out.write('\n');
  }

  /** {@code digits} writes each finite double. */
  public static Content text(ObjectNode node, DoubleFunction<String> digits) {
    return out -> {
      try (JsonGenerator json =
          new JsonGeneratorDelegate(MAPPER.createGenerator(out)) {
            @Override
            public void writeNumber(double value) throws IOException {
              writeNumber(Double.isFinite(value) ? digits.apply(value) : "null");
            }
          }) {
        MAPPER.writeValue(json, node);
      }
    };
  }
}
