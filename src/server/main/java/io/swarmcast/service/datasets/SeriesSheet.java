package io.swarmcast.service.datasets;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.setting.InputSettings;
import io.swarmcast.interval.Outputs;
import io.swarmcast.interval.Summing;
import io.swarmcast.job.Forecast;
import io.swarmcast.live.Issue;
import io.swarmcast.live.Observation;
import io.swarmcast.planning.PeriodSums;
import io.swarmcast.planning.SumIndex;
import io.swarmcast.report.workbook.LastYear;
import io.swarmcast.series.CalendarPeriod;
import io.swarmcast.series.Moment;
import io.swarmcast.series.Series;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.stats.Indices;
import io.swarmcast.track.IssuedForecast;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a planner sees of one series: its history, its forecasts old and new, the numbers by
 * period, and its overrides.
 */
public record SeriesSheet(Histories histories, Plans plans) {
  private static final int EARLIER_SHOWN = 6;
  private static final int HORIZONS_SHOWN = 3;
  private static final int MIN_HISTORY = 60;

  /**
   * {@code periods} overrules the dataset's own. It shows no running totals, since overrides are
   * typed into it.
   */
  public ObjectNode of(Dataset dataset, String id, Optional<String> periods) {
    Outputs own = dataset.outputsBy(periods);
    Outputs asked = new Outputs(own.levels(), List.of(), false, own.periods(), 0, own.seed());
    Outputs bySteps = new Outputs(own.levels(), List.of(), false, null, 0, own.seed());
    List<ObjectNode> issued =
        plans.issues().allForecasts(dataset.id(), id).stream()
            .map(body -> Packing.unpack(body, ObjectNode.class))
            .toList();
    ObjectNode latest =
        issued.isEmpty()
            ? Json.object().put("error", "it has no forecast yet")
            : issued.get(issued.size() - 1);
    CurrentPlan plan = plans.of(dataset, List.of(id));
    ObjectNode json = Json.object().put("id", id).putPOJO("levels", own.levels());
    Issue steps = plan.issue(id, bySteps).orElse(null);
    if (steps == null) {
      return json.put("error", latest.path("error").asText("it has no forecast"));
    }
    Forecast forecast = requireNonNull(steps.forecast());
    Series history = forecast.history();
    int horizon = forecast.values().length;
    Series shown =
        history.from(
            Math.max(0, history.length() - Math.max(MIN_HISTORY, HORIZONS_SHOWN * horizon)));
    json.putObject("history")
        .putPOJO("ds", Indices.map(shown.length(), shown.timeline()::label))
        .putPOJO("y", boxed(shown.values()));
    json.set("steps", columnsOf(steps, bySteps));
    json.putPOJO(
        "periods",
        Stream.of(CalendarPeriod.values())
            .filter(
                period ->
                    history.timeline().isDated()
                        && !PeriodSums.areItsSteps(history.timeline(), period)
                        && PeriodSums.obstacle(history, horizon, period).isEmpty())
            .map(period -> period.name().toLowerCase(Locale.ROOT))
            .toList());
    Issue totals = plan.issue(id, asked).filter(one -> one.forecast() != null).orElse(steps);
    json.set(
        "table",
        tableOf(totals, requireNonNull(totals.forecast()).periods() == null ? bySteps : asked));
    json.putPOJO("earlier", own.cumulative() ? List.of() : earlier(issued, shown));
    json.putPOJO(
        "overrides",
        plans.stored(dataset, List.of(id)).stream()
            .filter(one -> one.lastTime() >= history.timeline().timeOf(history.length()))
            .map(StoredOverride::json)
            .toList());
    json.putPOJO(
        "alerts",
        plans.issues().alerts(dataset.id(), List.of(id), 0).stream()
            .map(text -> Json.read(text, ObjectNode.class))
            .toList());
    json.putPOJO(
        "notes",
        Stream.of(
                Stream.ofNullable(plan.problems().get(id)),
                Stream.ofNullable(latest.path("warning").textValue()),
                latest.path("concerns").valueStream().map(JsonNode::asText))
            .flatMap(Function.identity())
            .distinct()
            .toList());
    return json.putPOJO("known", knownOf(dataset, history, horizon));
  }

  private static List<Double> boxed(double[] values) {
    return DoubleStream.of(values).boxed().toList();
  }

  private static ObjectNode columnsOf(Issue issue, Outputs asked) {
    Forecast forecast = requireNonNull(issue.forecast());
    ObjectNode columns =
        Json.object()
            .putPOJO("ds", forecast.times())
            .putPOJO(IssuedForecast.STATISTICAL, boxed(forecast.statistical()));
    forecast
        .columns(asked, issue.read())
        .forEach((name, values) -> columns.putPOJO(name, boxed(values)));
    return columns;
  }

  /**
   * Each row also has the steps that an override of it covers. A month that shares a week with
   * another has none.
   */
  private static ObjectNode tableOf(Issue issue, Outputs asked) {
    Forecast forecast = requireNonNull(issue.forecast());
    Series history = forecast.history();
    PeriodSums periods = forecast.periods();
    ObjectNode table =
        columnsOf(issue, asked)
            .put(
                "by",
                periods == null
                    ? "none"
                    : requireNonNull(asked.periods()).name().toLowerCase(Locale.ROOT))
            .putPOJO("lastYear", boxed(LastYear.of(forecast, asked)));
    for (Summing.Total total :
        periods == null
            ? Summing.cumulative(forecast.values().length).totals()
            : periods.totals()) {
      boolean isWhole = DoubleStream.of(total.weights()).allMatch(weight -> weight == 1);
      long first = (long) history.length() + total.first();
      table.withArrayProperty("from").add(isWhole ? history.timeline().label(first) : null);
      table
          .withArrayProperty("to")
          .add(isWhole ? history.timeline().label(first + total.weights().length - 1) : null);
      table.withArrayProperty("actual").add(total.known());
    }
    return table;
  }

  /** A few of the forecasts that started within the history that is shown, evenly spread. */
  private static List<ObjectNode> earlier(List<ObjectNode> issued, Series shown) {
    Map<Long, ObjectNode> byStart = new TreeMap<>();
    for (ObjectNode one : issued) {
      Moment.parse(one.path("ds").path(0).asText())
          .map(start -> shown.timeline().nearest(shown.timeline().timeOf(start, false)))
          .filter(start -> start >= 0 && start < shown.length())
          .ifPresent(start -> byStart.put(start, one));
    }
    List<ObjectNode> all = List.copyOf(byStart.values());
    return Indices.spread(all.size(), EARLIER_SHOWN)
        .mapToObj(at -> all.get(at).retain("cutoff", "ds", "forecast"))
        .toList();
  }

  /** The plan of each known column through the horizon. A sum has none of its own. */
  private Map<String, List<@Nullable Object>> knownOf(
      Dataset dataset, Series history, int horizon) {
    Map<String, List<@Nullable Object>> known = new LinkedHashMap<>();
    List<String> names = dataset.settings().get(InputSettings.KNOWN);
    List<Observation> rows =
        names.isEmpty()
            ? List.of()
            : histories
                .read(dataset.id(), List.of(history.id()), dataset.row().version())
                .get(0)
                .ledger()
                .rows();
    Map<Long, Observation> byTime =
        rows.stream().collect(Collectors.toMap(Observation::time, row -> row));
    for (String name :
        dataset.options().isHierarchy() && SumIndex.isSum(history.id())
            ? List.<String>of()
            : names) {
      int cell = dataset.layout().cellOf(name);
      List<@Nullable Object> cells = new ArrayList<>();
      for (int step = 0; step < horizon; step++) {
        Observation row = byTime.get(history.timeline().timeOf((long) history.length() + step));
        cells.add(row == null ? null : row.cell(cell));
      }
      known.put(name, cells);
    }
    return known;
  }
}
