package io.swarmcast.service.jobs;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Decimals;
import io.swarmcast.core.LazyList;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.report.ResultJson;
import io.swarmcast.service.store.JobRow;
import io.swarmcast.service.store.Outbox;
import java.math.BigDecimal;
import java.util.List;

/** The messages in which a job that came from Kafka sends its results there. */
record ResultMessages(JobRow job) {
  /**
   * One for each series with a result, one for each without, and the end. Each is made when read.
   */
  List<Outbox.Message> all(List<ObjectNode> series, List<SeriesFailure> errors, ObjectNode end) {
    int count = series.size() + errors.size();
    return LazyList.of(
        count + 1,
        at -> {
          if (at == count) {
            return message("end", "", end);
          }
          return at < series.size() ? of(series.get(at)) : of(errors.get(at - series.size()));
        });
  }

  Outbox.Message of(ObjectNode series) {
    return message("series", "/" + series.path("id").asText(), series);
  }

  private Outbox.Message of(SeriesFailure failure) {
    return of(Json.object().put("id", failure.id()).put("error", failure.reason()));
  }

  private Outbox.Message message(String type, String keySuffix, ObjectNode fields) {
    String key = requireNonNull(job.replyKey());
    ObjectNode value =
        Json.object().put("type", type).put("job", job.id()).put("key", key).setAll(fields);
    return new Outbox.Message(
        Outbox.Topic.RESULTS,
        key,
        key + keySuffix,
        ResultJson.text(value, ResultMessages::digits).asString());
  }

  /** The digits of the files, but consumers have always had 2E+23 for 2.0E23, and 1E-7. */
  private static String digits(double value) {
    String exact = Decimals.exact(value);
    return exact.contains(".") ? new BigDecimal(exact).stripTrailingZeros().toString() : exact;
  }
}
