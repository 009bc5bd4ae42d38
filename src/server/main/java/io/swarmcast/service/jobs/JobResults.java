package io.swarmcast.service.jobs;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Content;
import io.swarmcast.core.Scratch;
import io.swarmcast.core.ScratchFile;
import io.swarmcast.core.Text;
import io.swarmcast.interval.Outputs;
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
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** What is stored when a job ends: its files and, for a job from Kafka, its records. */
final class JobResults {
  /** Stored beside the job's files, and not listed among them. */
  static final String SUMMARY = ".verdict";

  private JobResults() {}

  static JobStore.Ending of(JobRow job, JobOutput output, Scratch scratch) {
    JobSummary summary = output.summary();
    Map<String, Supplier<InputStream>> files = new LinkedHashMap<>();
    output.files().forEach((name, content) -> files.put(name, gzip(content, scratch)));
    files.put(SUMMARY, gzip(out -> out.write(Json.text(summary)), scratch));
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
      Map<String, Supplier<InputStream>> files) {
    String key = job.replyKey();
    return new JobStore.Ending(
        state,
        succeeded,
        errors.size(),
        error,
        files,
        post -> {
          if (key == null) {
            return;
          }
          Supplier<InputStream> result = files.get(JobOutput.JSON);
          if (result != null) {
            forEachSeries(job, gunzip(result.get()), post);
          }
          errors.forEach(
              failure ->
                  post.accept(
                      letter(
                          key,
                          "/" + failure.id(),
                          head(job, "series")
                              .put("id", failure.id())
                              .put("error", failure.reason()))));
          post.accept(
              letter(
                  key,
                  "",
                  head(job, "end")
                      .put("state", state.title())
                      .put("succeeded", succeeded)
                      .put("failed", errors.size())
                      .put("error", error)));
        });
  }

  /** The same records as the job's end would give for these series. */
  static List<Outbox.Letter> early(JobRow job, List<Forecast> forecasts, Outputs outputs) {
    ByteArrayOutputStream result = new ByteArrayOutputStream();
    try {
      ResultJson.of(forecasts, outputs).writeUtf8(result);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Outbox.Letter> letters = new ArrayList<>();
    forEachSeries(job, new ByteArrayInputStream(result.toByteArray()), letters::add);
    return letters;
  }

  private static ObjectNode head(JobRow job, String type) {
    return Json.object().put("type", type).put("job", job.id()).put("key", job.replyKey());
  }

  private static Outbox.Letter letter(String key, String suffix, ObjectNode record) {
    return new Outbox.Letter(Outbox.Box.RESULTS, key, key + suffix, record.toString());
  }

  private static void forEachSeries(JobRow job, InputStream result, Consumer<Outbox.Letter> post) {
    try (JsonParser in = Json.MAPPER.createParser(result)) {
      in.nextToken();
      while (!"series".equals(in.nextFieldName())) {
        in.nextToken();
        in.skipChildren();
      }
      in.nextToken();
      // As decimals, which keeps the digits as they were written.
      var reader = Json.MAPPER.reader(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
      while (in.nextToken() == JsonToken.START_OBJECT) {
        ObjectNode series = reader.readTree(in);
        post.accept(
            letter(
                requireNonNull(job.replyKey()),
                "/" + series.path("id").asText(),
                head(job, "series").setAll(series)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Supplier<InputStream> gzip(Content content, Scratch scratch) {
    ScratchFile bytes = scratch.newFile();
    try (GZIPOutputStream out =
        new GZIPOutputStream(bytes, 1 << 14) {
          {
            def.setLevel(java.util.zip.Deflater.BEST_SPEED);
          }
        }) {
      content.writeUtf8(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes::open;
  }

  static InputStream gunzip(InputStream packed) {
    try {
      return new GZIPInputStream(packed);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
