package io.swarmcast.live;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.interval.Outputs;
import io.swarmcast.job.Forecast;
import io.swarmcast.report.ResultJson;
import io.swarmcast.series.Series;
import io.swarmcast.track.IssuedForecast;
import org.jspecify.annotations.Nullable;

/**
 * What an update made of one series.
 *
 * @param forecast null if it has none, for the reason in {@code problem}
 * @param read the levels and quantiles at which its distribution gives the columns that were asked
 *     for
 * @param problem with a forecast, a warning
 */
public record Issue(
    String id, @Nullable Forecast forecast, Outputs read, @Nullable String problem) {

  /** As a series stands in a job's result, or in its errors. */
  public ObjectNode json(Outputs asked) {
    if (forecast == null) {
      return JsonNodeFactory.instance.objectNode().put("id", id).put("error", problem);
    }
    Series history = forecast.history();
    ObjectNode series =
        ResultJson.series(forecast, asked, read)
            .put("cutoff", history.timeline().label(history.length() - 1L));
    return problem == null ? series : series.put("warning", problem);
  }

  /** It must have a forecast. */
  public IssuedForecast issued(Outputs asked) {
    Forecast made = requireNonNull(forecast);
    return IssuedForecast.of(id, made.times(), made.columns(asked, read));
  }
}
