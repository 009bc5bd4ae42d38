package io.swarmcast.service.jobs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.engine.SearchView;
import io.swarmcast.job.Progress;
import io.swarmcast.service.store.JobRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A job's state as the JSON that clients get. */
final class StatusJson {
  private StatusJson() {}

  /** What only the service that runs a job knows. It stores this, for the others. */
  static ObjectNode live(RunningJob run) {
    Progress progress = run.progress();
    ObjectNode live =
        Json.object()
            .put("progress", progress.fraction())
            .put("stage", progress.stage())
            .put("done", progress.done())
            .put("total", progress.total());
    SearchView search = run.search();
    if (search != null) {
      live.putObject("search")
          .put("subject", search.subject())
          .putPOJO("partition", search.news().partition())
          .putPOJO("best", known(search.news().best()))
          .putPOJO("mean", known(search.news().mean()))
          .putPOJO("spread", known(search.news().spread()))
          .putPOJO("importance", search.news().importance());
    }
    return live;
  }

  static ObjectNode liveOf(JobRow job, @Nullable RunningJob run) {
    return job.state().hasEnded()
        ? Json.object()
        : run != null
            ? live(run)
            : job.live() != null ? Json.read(job.live(), ObjectNode.class) : Json.object();
  }

  static ObjectNode summary(JobRow job, @Nullable RunningJob run, boolean hasWorkers) {
    StoredSpec spec = StoredSpec.of(job);
    ObjectNode live = liveOf(job, run);
    boolean canRun = hasWorkers || (run == null && !live.isEmpty());
    String stage = canRun ? live.path("stage").asText("waiting") : JobService.WITHOUT_WORKERS;
    return Json.object()
        .put("id", job.id())
        .put("state", job.state().title())
        .put("kind", spec.kind())
        .put("name", job.name())
        .put("author", job.author())
        .put("horizon", spec.horizon())
        .putPOJO("methods", spec.methods())
        .putPOJO("options", spec.options())
        .put("dataset", spec.dataset() == null ? null : spec.dataset().name())
        .put("series", job.series())
        .put("progress", live.path("progress").asDouble(job.progress()))
        .put("stage", job.state().hasEnded() ? "ended" : stage)
        .put("done", live.path("done").asInt())
        .put("total", live.path("total").asInt())
        .put("created", job.created().toString())
        .put("started", Objects.toString(job.started(), null))
        .put("finished", Objects.toString(job.finished(), null))
        .put("succeeded", job.succeeded())
        .put("failed", job.failed())
        .put("error", job.error());
  }

  /** JSON has no NaN. */
  private static List<@Nullable Double> known(double[] curve) {
    List<@Nullable Double> values = new ArrayList<>();
    DoubleStream.of(curve)
        .forEachOrdered(value -> values.add(Double.isFinite(value) ? Double.valueOf(value) : null));
    return values;
  }
}
