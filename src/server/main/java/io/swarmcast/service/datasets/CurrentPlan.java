package io.swarmcast.service.datasets;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.interval.Outputs;
import io.swarmcast.live.Issue;
import io.swarmcast.live.Outlook;
import io.swarmcast.track.IssuedForecast;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Some of a dataset's current forecasts with its overrides on them.
 *
 * @param plans by id, of the series that overrides change
 * @param problems by id, why an override does not hold as it was written
 */
record CurrentPlan(
    Dataset dataset,
    Map<String, Outlook> outlooks,
    Map<String, double[]> plans,
    Map<String, String> problems) {
  /** Empty if the series has no forecast. */
  Optional<Issue> issue(String id, Outputs asked) {
    return Optional.ofNullable(outlooks.get(id))
        .map(
            outlook ->
                outlook.issue(
                    id,
                    dataset.row().overrideChanges() == 0
                        ? new double[0]
                        : plans.getOrDefault(id, outlook.prediction().values()),
                    asked,
                    dataset.layout(),
                    dataset.options()));
  }

  /** A series' stored JSON, with the columns that it has now. */
  ObjectNode json(ObjectNode stored, Outputs asked) {
    String id = stored.path("id").asText();
    if (!IssuedForecasts.isForecast(stored)
        || (dataset.row().overrideChanges() == 0 && asked.periods() == null)) {
      return stored;
    }
    Issue issue = issue(id, asked).orElse(null);
    if (issue == null) {
      return stored;
    }
    // Packing turns its lists into plain JSON, which tables can read.
    ObjectNode now = Packing.unpack(Packing.pack(issue.json(asked)), ObjectNode.class);
    if (issue.forecast() == null) {
      return now;
    }
    stored.remove(
        stored.properties().stream()
            .map(Map.Entry::getKey)
            .filter(IssuedForecast::isColumn)
            .filter(name -> !now.has(name))
            .toList());
    // An explanation is of the model's own steps.
    stored.remove(asked.periods() == null ? List.of() : List.of("baseline", "effects"));
    stored.setAll(now.remove(List.of("fitted", "fallback", "concerns")));
    return problems.containsKey(id) ? stored.put("warning", problems.get(id)) : stored;
  }
}
