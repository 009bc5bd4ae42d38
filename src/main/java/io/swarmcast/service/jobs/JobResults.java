package io.swarmcast.service.jobs;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Text;
import io.swarmcast.interval.Outputs;
import io.swarmcast.io.write.Content;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.report.JobOutput;
import io.swarmcast.report.JobSummary;
import io.swarmcast.report.ResultJson;
import io.swarmcast.service.store.JobRow;
import io.swarmcast.service.store.JobStore;
import io.swarmcast.service.store.Outbox;
import io.swarmcast.service.store.State;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** What is stored when a job ends: its files and, for a job from Kafka, its records. */
final class JobResults {
  /** Stored beside the job's files, and not listed among them. */
  static final String SUMMARY = ".verdict";

  private JobResults() {}

  static JobStore.Ending of(JobRow job, JobOutput output) {
    JobSummary summary = output.summary();
    Map<String, byte[]> files = new LinkedHashMap<>();
    output.files().forEach((name, content) -> files.put(name, gzip(content)));
    files.put(SUMMARY, gzip(out -> out.write(Json.text(summary))));
    String error =
        summary.succeeded() > 0
            ? null
            : "no series has a result"
                + summary.errors().stream()
                    .findFirst()
                    .map(first -> "; for " + Text.quote(first.id()) + ": " + first.reason())
                    .orElse("");
    return ending(
        job,
        error == null ? State.SUCCEEDED : State.FAILED,
        summary.succeeded(),
        summary.errors(),
        error,
        files);
  }

  static JobStore.Ending failed(JobRow job, String reason) {
    return ending(job, State.FAILED, 0, List.of(), reason, Map.of());
  }

  static JobStore.Ending cancelled(JobRow job) {
    return ending(job, State.CANCELLED, 0, List.of(), null, Map.of());
  }

  private static JobStore.Ending ending(
      JobRow job,
      State state,
      int succeeded,
      List<SeriesFailure> errors,
      @Nullable String error,
      Map<String, byte[]> files) {
    List<Outbox.Letter> letters = new ArrayList<>();
    String key = job.replyKey();
    if (key != null) {
      BiConsumer<String, ObjectNode> post =
          (suffix, record) -> letters.add(letter(key, suffix, record));
      Function<String, ObjectNode> head = type -> head(job, type);
      letters.addAll(seriesLetters(job, files.get(JobOutput.JSON)));
      errors.forEach(
          failure ->
              post.accept(
                  "/" + failure.id(),
                  head.apply("series").put("id", failure.id()).put("error", failure.reason())));
      post.accept(
          "",
          head.apply("end")
              .put("state", state.title())
              .put("succeeded", succeeded)
              .put("failed", errors.size())
              .put("error", error));
    }
    return new JobStore.Ending(state, succeeded, errors.size(), error, files, letters);
  }

  /** The same records as the job's end would give for these series. */
  static List<Outbox.Letter> early(JobRow job, List<Forecast> forecasts, Outputs outputs) {
    return forecasts.isEmpty()
        ? List.of()
        : seriesLetters(job, gzip(ResultJson.of(forecasts, outputs)));
  }

  private static List<Outbox.Letter> seriesLetters(JobRow job, byte @Nullable [] result) {
    List<Outbox.Letter> letters = new ArrayList<>();
    forEachSeries(
        result,
        series ->
            letters.add(
                letter(
                    requireNonNull(job.replyKey()),
                    "/" + series.path("id").asText(),
                    head(job, "series").setAll(series))));
    return letters;
  }

  private static ObjectNode head(JobRow job, String type) {
    return Json.object().put("type", type).put("job", job.id()).put("key", job.replyKey());
  }

  private static Outbox.Letter letter(String key, String suffix, ObjectNode record) {
    return new Outbox.Letter(Outbox.Box.RESULTS, key, key + suffix, record.toString());
  }

  private static void forEachSeries(byte @Nullable [] result, Consumer<ObjectNode> action) {
    if (result == null) {
      return;
    }
    try (JsonParser in = Json.MAPPER.createParser(gunzip(new ByteArrayInputStream(result)))) {
      in.nextToken();
      while (!"series".equals(in.nextFieldName())) {
        in.nextToken();
        in.skipChildren();
      }
      in.nextToken();
      // As decimals, which keeps the digits as they were written.
      var reader = Json.MAPPER.reader(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
      while (in.nextToken() == JsonToken.START_OBJECT) {
        action.accept(reader.readTree(in));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] gzip(Content content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out =
        new GZIPOutputStream(bytes) {
          {
            def.setLevel(java.util.zip.Deflater.BEST_SPEED);
          }
        }) {
      content.writeUtf8(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static InputStream gunzip(InputStream packed) {
    try {
      return new GZIPInputStream(packed);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
