package io.swarmcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.swarmcast.core.Scratch;
import io.swarmcast.core.ScratchFile;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.SideFile;
import io.swarmcast.io.write.CsvOutput;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.io.write.TableFormat;
import io.swarmcast.job.JobSpec;
import io.swarmcast.job.Progress;
import io.swarmcast.report.JobSummary;
import io.swarmcast.service.jobs.JobService;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.jobs.StoredRows;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.BiConsumer;

/** A command's job, run on a service. */
final class RemoteJob {
  private static final long QUICKEST_LOOK_MILLIS = 20;
  private static final long SLOWEST_LOOK_MILLIS = 250;

  private final ServiceClient client;
  private final String path;
  private volatile Progress progress = Progress.WAITING;

  /** Every job setting is sent, so that the service's own defaults change nothing. */
  RemoteJob(
      ServiceClient client, JobSpec spec, String name, byte[] file, Map<String, SideFile> sideFiles)
      throws IOException {
    this.client = client;
    StringJoiner query = new StringJoiner("&", "/v1/jobs?", "");
    BiConsumer<String, String> add =
        (option, value) -> query.add(option + "=" + URLEncoder.encode(value, UTF_8));
    add.accept("kind", spec.kind().title());
    if (spec.kind() == JobSpec.Kind.OPTIMISE) {
      add.accept("problem", spec.methods().get(0));
    } else {
      add.accept("horizon", Integer.toString(spec.horizon()));
      if (spec.model() == null) {
        add.accept("methods", String.join(",", spec.methods()));
      }
    }
    add.accept("name", name);
    spec.settings().jobSettings().forEach((key, value) -> add.accept("set", key + "=" + value));
    // A first answer tells a wrong address, which fails at once, from an outage during the upload.
    client.json(client.request("/v1/jobs?limit=1"));
    String key = UUID.randomUUID().toString();
    HttpRequest.Builder request = client.upload(query.toString()).header("Idempotency-Key", key);
    if (sideFiles.isEmpty()) {
      request.POST(BodyPublishers.ofByteArray(file));
    } else {
      Map<String, SideFile> parts = new LinkedHashMap<>(sideFiles);
      parts.put("data", new SideFile(name, file));
      request.header("Content-Type", "multipart/form-data; boundary=" + key).POST(form(parts, key));
    }
    path = "/v1/jobs/" + encoded(client.json(request).path("id").asText());
  }

  private static HttpRequest.BodyPublisher form(Map<String, SideFile> parts, String boundary) {
    List<HttpRequest.BodyPublisher> pieces = new ArrayList<>();
    for (Map.Entry<String, SideFile> part : parts.entrySet()) {
      String fileName = part.getValue().name().replaceAll("[^\\w ./-]", "_");
      String head = "--%s\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"%s\"\r\n\r\n";
      pieces.add(BodyPublishers.ofString(Text.format(head, boundary, part.getKey(), fileName)));
      pieces.add(BodyPublishers.ofByteArray(part.getValue().bytes()));
      pieces.add(BodyPublishers.ofString("\r\n"));
    }
    pieces.add(BodyPublishers.ofString("--" + boundary + "--\r\n"));
    return BodyPublishers.concat(pieces.toArray(HttpRequest.BodyPublisher[]::new));
  }

  private static String encoded(String segment) {
    return URLEncoder.encode(segment, UTF_8);
  }

  Progress progress() {
    return progress;
  }

  /** Waits for the end. Ctrl-C cancels the job, as it would a local one. */
  FinishedJob await(Runnable whenWithoutWorkers) throws IOException {
    Thread cancel = new Thread(this::cancel, "swarmcast-cancelling");
    Runtime.getRuntime().addShutdownHook(cancel);
    JsonNode status;
    try {
      status = follow(whenWithoutWorkers);
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(cancel);
      } catch (IllegalStateException exiting) {
        // The hook is running, and the process ends with it.
        ServiceClient.pause(Long.MAX_VALUE);
      }
    }
    JobSummary summary = Json.MAPPER.treeToValue(status, JobSummary.class);
    if (summary.succeeded() == 0 && summary.errors().isEmpty()) {
      throw new IOException(
          status.path("error").isNull()
              ? "the job was cancelled on the service"
              : "the job failed on the service: " + Text.printable(status.path("error").asText()));
    }
    return new FinishedJob(summary, this::download, this::table, false);
  }

  /** The scratch file goes with the process. */
  private OutputTable table(String name) throws IOException {
    ScratchFile rows = new Scratch().newFile();
    download(name + StoredRows.ENDING, CsvOutput.FORMAT, rows);
    return StoredRows.open(rows::open);
  }

  /** The service has each table in every format, under that format's ending. */
  private void download(String name, TableFormat format, OutputStream out) throws IOException {
    String wanted = name.replace(CsvOutput.FORMAT.ending(), format.ending());
    try (InputStream in = client.send(client.request(path + "/files/" + encoded(wanted)))) {
      in.transferTo(out);
    }
  }

  /** By asking, since proxies and restarts cut event streams. */
  private JsonNode follow(Runnable whenWithoutWorkers) throws IOException {
    boolean hadWorkers = true;
    for (long wait = QUICKEST_LOOK_MILLIS;
        ;
        wait = Math.min(SLOWEST_LOOK_MILLIS, wait + wait / 4)) {
      JsonNode status = client.json(client.request(path));
      if (!status.path("finished").isNull()) {
        return status;
      }
      progress =
          new Progress(
              Math.max(progress.fraction(), status.path("progress").asDouble()),
              Text.printable(status.path("stage").asText()),
              status.path("done").asInt(),
              status.path("total").asInt());
      boolean hasWorkers = !progress.stage().equals(JobService.WITHOUT_WORKERS);
      if (hadWorkers && !hasWorkers) {
        whenWithoutWorkers.run();
      }
      hadWorkers = hasWorkers;
      ServiceClient.pause(wait);
    }
  }

  private void cancel() {
    try {
      client.sendOnce(
          client
              .request(path + "/cancel")
              .timeout(Duration.ofSeconds(2))
              .POST(BodyPublishers.noBody()));
    } catch (IOException e) {
      // The process is ending, and the job can still be cancelled on the dashboard.
    }
  }
}
