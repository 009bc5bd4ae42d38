package io.swarmcast.service.jobs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.LazyList;
import io.swarmcast.core.Scratch;
import io.swarmcast.core.Text;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.report.JobOutput;
import io.swarmcast.service.store.JobRow;
import io.swarmcast.service.store.JobStore;
import io.swarmcast.service.store.Outbox;
import io.swarmcast.service.store.State;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What is stored when a job ends: its state, its files and, for a job from Kafka, its messages. */
final class JobEndings {
  private JobEndings() {}

  static JobStore.Ending of(JobRow job, JobOutput output, Scratch scratch) {
    List<SeriesFailure> errors = output.summary().errors();
    Optional<String> why =
        errors.stream()
            .findFirst()
            .map(one -> "; for " + Text.quote(one.id()) + ": " + one.reason());
    String error =
        output.summary().succeeded() == 0 ? "no series has a result" + why.orElse("") : null;
    State state = error == null ? State.SUCCEEDED : State.FAILED;
    return ending(
        job,
        state,
        output.summary().succeeded(),
        output.series(),
        errors,
        error,
        JobFiles.pack(output, scratch));
  }

  /** It keeps its files, so that the work is not lost. */
  static JobStore.Ending undelivered(JobRow job, JobOutput output, Scratch scratch, String reason) {
    return ending(
        job,
        State.FAILED,
        0,
        List.of(),
        List.of(),
        (output.parts().isEmpty()
                ? "its result is among its files, but not at its destination: "
                : "its parts could not be made the destination's result: ")
            + reason,
        JobFiles.pack(output, scratch));
  }

  static JobStore.Ending failed(JobRow job, String reason) {
    return ending(job, State.FAILED, 0, List.of(), List.of(), reason, Map.of());
  }

  static JobStore.Ending cancelled(JobRow job) {
    return ending(job, State.CANCELLED, 0, List.of(), List.of(), null, Map.of());
  }

  private static JobStore.Ending ending(
      JobRow job,
      State state,
      int succeeded,
      List<ObjectNode> series,
      List<SeriesFailure> errors,
      @Nullable String error,
      Map<String, Supplier<InputStream>> files) {
    ObjectNode end =
        Json.object()
            .put("state", state.title())
            .put("succeeded", succeeded)
            .put("failed", errors.size())
            .put("error", error);
    List<Outbox.Message> messages =
        job.replyKey() == null ? List.of() : new ResultMessages(job).all(series, errors, end);
    return new JobStore.Ending(
        state, succeeded, errors.size(), error, files, withNotice(messages, job, end));
  }

  /**
   * The message to its webhook comes last, since the first ones may have been sent while it ran.
   */
  private static List<Outbox.Message> withNotice(
      List<Outbox.Message> messages, JobRow job, ObjectNode end) {
    String webhook = StoredSpec.of(job).webhook();
    if (webhook == null) {
      return messages;
    }
    ObjectNode notice =
        Json.object().put("type", "job").put("job", job.id()).put("name", job.name()).setAll(end);
    Outbox.Message last =
        new Outbox.Message(Outbox.Topic.webhook(webhook), job.id(), job.id(), Json.text(notice));
    return LazyList.of(messages.size() + 1, at -> at < messages.size() ? messages.get(at) : last);
  }
}
