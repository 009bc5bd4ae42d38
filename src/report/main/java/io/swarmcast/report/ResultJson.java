package io.swarmcast.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.backtest.Comparison;
import io.swarmcast.backtest.Scoring;
import io.swarmcast.backtest.SeriesScores;
import io.swarmcast.core.Content;
import io.swarmcast.core.Decimals;
import io.swarmcast.core.Gzip;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.interval.Outputs;
import io.swarmcast.job.Concern;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.stats.Measure;
import io.swarmcast.wording.FitWording;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  private ResultJson() {}

  /**
   * The {@code first} concerns only, which keeps the head of a large job small. Each series has its
   * own as well.
   */
  static ObjectNode head(String method, List<Concern> first) {
    return MAPPER
        .createObjectNode()
        .put("kind", "forecast")
        .put("method", method)
        .putPOJO("concerns", first);
  }

  public static ObjectNode series(Forecast forecast, Outputs outputs) {
    return series(forecast, outputs, outputs);
  }

  /**
   * Its columns are named by what was {@code asked} for, and hold the distribution as it is {@code
   * read}.
   */
  public static ObjectNode series(Forecast forecast, Outputs asked, Outputs read) {
    ObjectNode series = identity(forecast.id(), forecast.keys()).putPOJO("ds", forecast.times());
    forecast.columns(asked, read).forEach((name, column) -> putNumbers(series, name, column));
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

  /** {@code whole} is there for a hierarchy, whose levels are scored too. */
  static ObjectNode head(Comparison comparison, Optional<Evaluation> whole) {
    ObjectNode head = MAPPER.createObjectNode().put("kind", "evaluate");
    ArrayNode summary = head.putArray("summary");
    for (String name : comparison.scoring().asked()) {
      int method = summary.size();
      ObjectNode scores =
          addScores(
              summary,
              name,
              measure -> comparison.mean(measure, method, comparison.horizon()),
              comparison.meanRank(method));
      comparison.overallMeasures(method).forEach(scores::put);
    }
    whole.ifPresent(
        evaluation ->
            evaluation
                .levels()
                .forEach(level -> head.withArrayProperty("levels").add(level(evaluation, level))));
    return head;
  }

  private static ObjectNode level(Evaluation evaluation, String level) {
    ObjectNode node = MAPPER.createObjectNode().put("level", level);
    ArrayNode summary = node.putArray("summary");
    for (String name : evaluation.methods()) {
      addScores(
          summary,
          name,
          measure -> evaluation.mean(name, measure, level),
          evaluation.rank(name, level));
    }
    return node;
  }

  static ObjectNode series(String id, SeriesScores scores, Scoring scoring, List<String> keys) {
    ObjectNode series = identity(id, Hierarchy.keysOf(id, keys));
    ArrayNode summary = series.putArray("summary");
    for (String name : scoring.asked()) {
      int method = summary.size();
      addScores(
          summary, name, measure -> scores.value(measure, method), scores.rank(method, scoring));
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

  public static Content exactly(ObjectNode node) {
    return text(node, Decimals::exact);
  }

  /** A forecast that is all at hand, as a job's result.json has it. */
  public static Content of(ForecastResult result) {
    ObjectNode whole = head(result.method(), result.concerns());
    ArrayNode series = whole.putArray("series");
    result.forecasts().forEach(forecast -> series.add(series(forecast, result.outputs())));
    return exactly(whole.putPOJO("errors", result.failures()));
  }

  /** What comes before the series of the whole result. */
  public static Content start(ObjectNode head) {
    return out -> {
      String fields = exactly(head).asString();
      out.write(fields.substring(0, fields.length() - 1) + ",\"series\":[");
    };
  }

  public static Content end(List<SeriesFailure> failures) {
    return out -> {
      out.write("],\"errors\":");
      MAPPER.writeValue(out, failures);
      out.write("}\n");
    };
  }

  /** The series in a piece of the whole result. */
  static List<ObjectNode> parse(byte[] piece) {
    try (InputStream in = Gzip.unpacking(new ByteArrayInputStream(piece))) {
      return MAPPER
          .readerForListOf(ObjectNode.class)
          .readValue("[" + new String(in.readAllBytes(), UTF_8) + "]");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
