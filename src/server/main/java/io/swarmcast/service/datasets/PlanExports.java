package io.swarmcast.service.datasets;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.interval.Outputs;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.job.Forecast;
import io.swarmcast.live.Issue;
import io.swarmcast.report.ForecastTables;
import io.swarmcast.report.workbook.PlanWorkbook;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A dataset's current plan as sample paths or as a workbook. Where a list of ids is empty, that is
 * of all series.
 */
public record PlanExports(Plans plans) {
  private List<String> orAll(Dataset dataset, List<String> ids) {
    return ids.isEmpty() ? plans.issues().ids(dataset.id()) : ids;
  }

  /** A hierarchy's are drawn for all its series, so that they add up whichever are asked for. */
  public OutputTable paths(Dataset dataset, List<String> ids, Optional<Long> count) {
    Outputs own = Outputs.from(dataset.options().bySteps());
    if (!own.needCalibration()) {
      throw new RefusedException(
          "the dataset keeps no distributions to draw paths from. Give it a level among its options.");
    }
    boolean addsUp = dataset.options().addsUp();
    Outputs asked =
        new Outputs(
            List.of(),
            List.of(),
            false,
            null,
            count.map(Long::intValue).orElse(dataset.settings().get(JobSettings.PATH_COUNT)),
            own.seed());
    List<String> drawn = orAll(dataset, addsUp ? List.of() : ids);
    long rows = (long) drawn.size() * dataset.options().spec().horizon() * asked.paths();
    int most = dataset.settings().get(MachineSettings.LIMITS_ROWS);
    if (rows > most) {
      throw RefusedException.of(
          "the sample paths would have %,d rows, which is more than %,d. Give a smaller path-count%s.",
          rows, most, addsUp ? "" : ", or pick series with id=");
    }
    CurrentPlan plan = plans.of(dataset, drawn);
    List<Forecast> all =
        drawn.stream()
            .flatMap(id -> plan.issue(id, asked).stream())
            .map(one -> requireNonNull(one.forecast()))
            .toList();
    return ForecastTables.paths(
        all.stream().filter(one -> ids.isEmpty() || ids.contains(one.id())).toList(),
        Forecast.pathsOf(all, asked, addsUp));
  }

  public PlanWorkbook workbook(Dataset dataset, List<String> ids, Optional<String> periods) {
    Outputs asked = dataset.outputsBy(periods);
    List<String> all = orAll(dataset, ids);
    CurrentPlan plan = plans.of(dataset, all);
    List<PlanWorkbook.Line> lines = new ArrayList<>();
    List<PlanWorkbook.Remark> remarks = new ArrayList<>();
    for (Issue issue : all.stream().flatMap(id -> plan.issue(id, asked).stream()).toList()) {
      if (issue.forecast() != null) {
        lines.add(new PlanWorkbook.Line(issue.forecast(), issue.read()));
      } else {
        remarks.add(
            new PlanWorkbook.Remark(issue.id(), Double.NaN, "no forecast: " + issue.problem()));
      }
    }
    if (lines.isEmpty() && !remarks.isEmpty()) {
      throw RefusedException.of(
          "series %s has %s.", Text.quote(remarks.get(0).id()), remarks.get(0).text());
    }
    IssuedForecasts.at(dataset, all, dataset.keeping().forecastVersion(), plans.issues())
        .series()
        .get()
        .forEachOrdered(
            one -> {
              String id = one.path("id").asText();
              String reasons =
                  Stream.concat(
                          Stream.of(
                                  one.path("error").textValue(),
                                  one.path("warning").textValue(),
                                  plan.problems().get(id))
                              .filter(Objects::nonNull),
                          one.path("concerns").valueStream().map(JsonNode::asText))
                      .distinct()
                      .collect(Collectors.joining("; "));
              if (!reasons.isEmpty()) {
                remarks.add(new PlanWorkbook.Remark(id, Double.NaN, reasons));
              }
            });
    return new PlanWorkbook(
        lines,
        asked,
        remarks,
        plans.stored(dataset, ids).stream()
            .filter(one -> one.stands() && one.lastTime() > dataset.layout().latest())
            .map(StoredOverride::override)
            .toList());
  }
}
