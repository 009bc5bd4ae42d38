package io.swarmcast.service.jobs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.engine.SearchView;
import io.swarmcast.job.Progress;
import io.swarmcast.report.JobSummary;
import io.swarmcast.service.store.JobRow;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A job's state as the JSON that clients get. */
final class StatusJson {
  private StatusJson() {}

  static ObjectNode summary(JobRow job, @Nullable RunningJob run, boolean hasWorkers) {
    StoredSpec spec = StoredSpec.of(job);
    boolean live = run != null && !job.state().hasEnded();
    Progress progress =
        run != null && live
            ? run.progress()
            : new Progress(job.progress(), job.state().hasEnded() ? "ended" : "waiting", 0, 0);
    return Json.object()
        .put("id", job.id())
        .put("state", job.state().title())
        .put("kind", spec.kind())
        .put("name", job.name())
        .put("horizon", spec.horizon())
        .putPOJO("methods", spec.methods())
        .put("series", job.series())
        .put("progress", progress.fraction())
        .put(
            "stage",
            hasWorkers || job.state().hasEnded() ? progress.stage() : JobService.WITHOUT_WORKERS)
        .put("done", progress.done())
        .put("total", progress.total())
        .put("created", job.created().toString())
        .put("started", Objects.toString(job.started(), null))
        .put("finished", Objects.toString(job.finished(), null))
        .put("succeeded", job.succeeded())
        .put("failed", job.failed())
        .put("error", job.error());
  }

  static ObjectNode withDetails(
      ObjectNode summary,
      @Nullable RunningJob run,
      @Nullable InputStream stored,
      List<String> files) {
    try {
      summary.setAll(
          stored == null
              ? Json.MAPPER.valueToTree(
                  new JobSummary(0, List.of(), false, List.of(), List.of(), List.of()))
              : Json.MAPPER.readValue(JobResults.gunzip(stored), ObjectNode.class));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    SearchView search = run == null ? null : run.search();
    return summary
        .putPOJO("files", files)
        .putPOJO(
            "search",
            search == null
                ? null
                : Json.object()
                    .put("subject", search.subject())
                    .putPOJO("partition", search.trace().best().partition().lengths())
                    .putPOJO("best", search.trace().bestByGeneration())
                    .putPOJO("mean", search.trace().meanByGeneration()));
  }
}
