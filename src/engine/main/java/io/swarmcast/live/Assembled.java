package io.swarmcast.live;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Text;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Events;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A series as its observations make it, from its first value to its last. Its known covariates
 * reach through the horizon, by unknown values where no plan has come.
 *
 * @param warning names a plan that runs out within the horizon
 */
public record Assembled(Series series, @Nullable String warning) {

  /**
   * Empty if no row has a value, unless the lifecycle names it. The layout must have its calendar.
   */
  public static Optional<Assembled> of(
      String id, List<Observation> rows, Layout layout, DatasetOptions options) {
    List<Observation> valued = rows.stream().filter(Observation::hasValue).toList();
    if (valued.isEmpty() && (rows.isEmpty() || !options.isInLifecycle(id))) {
      return Optional.empty();
    }
    // A new item has only its plan, and so starts with the step before that.
    Timeline timeline =
        valued.isEmpty()
            ? layout.timelineAt(rows.get(0).time(), options.isHierarchy()).from(-1)
            : layout.timelineAt(valued.get(0).time(), options.isHierarchy());
    int length =
        valued.isEmpty() ? 1 : (int) timeline.nearest(valued.get(valued.size() - 1).time()) + 1;
    int reach =
        valued.isEmpty()
            ? (int) timeline.nearest(rows.get(rows.size() - 1).time()) + 1
            : length + options.spec().horizon();
    Observation[] steps =
        onSteps(rows, timeline, reach + (options.isHierarchy() ? Hierarchy.MAX_LATE_STEPS : 0));
    Series series = Series.of(id, timeline, Vectors.of(length, t -> steps[t].value()));
    String warning = null;
    for (Map.Entry<String, Covariate.Role> covariate : options.roles().entrySet()) {
      int cell = layout.cellOf(covariate.getKey());
      Stream<Observation> own =
          switch (covariate.getValue()) {
            case KNOWN -> Stream.of(steps);
            case PAST -> Stream.of(steps).limit(length);
            case STATIC ->
                Stream.of(
                    rows.stream()
                        .filter(row -> isKnown(row.cell(cell)))
                        .reduce(Observation.blank(0), (earlier, later) -> later));
          };
      series =
          series.with(
              covariate(covariate.getKey(), covariate.getValue(), own.toList(), cell, layout));
      int lacking = Indices.first(length, reach, t -> !isKnown(steps[t].cell(cell)));
      if (warning == null
          && covariate.getValue() == Covariate.Role.KNOWN
          && lacking >= 0
          && !options.isInLifecycle(id)) {
        warning =
            Text.format(
                "the known covariate %s has no value for %s, which is step %d of %d, so the forecast takes it as unknown there. Send its future in rows without a value",
                Text.quote(covariate.getKey()),
                timeline.label(lacking),
                lacking - length + 1,
                reach - length);
      }
    }
    if (timeline.isDated()) {
      series =
          series
              .with(options.events().getOrDefault("", Events.NONE))
              .with(options.events().getOrDefault(id, Events.NONE));
    }
    return Optional.of(
        new Assembled(
            requireNonNull(layout.columns()).inPercent() ? series.inPercent() : series, warning));
  }

  private static boolean isKnown(@Nullable Object cell) {
    return cell != null && !RowPlacer.isUnknown(cell);
  }

  private static Observation[] onSteps(List<Observation> rows, Timeline timeline, int count) {
    Observation[] steps = new Observation[count];
    Arrays.fill(steps, Observation.blank(0));
    long position = -1;
    for (Observation row : rows) {
      position =
          timeline.timeOf(position + 1) == row.time() ? position + 1 : timeline.nearest(row.time());
      if (position >= 0 && position < count) {
        steps[(int) position] = row;
      }
    }
    return steps;
  }

  private static Covariate covariate(
      String name, Covariate.Role role, List<Observation> rows, int cell, Layout layout) {
    return cell >= 0 && layout.covariates().get(cell).labelled()
        ? Covariate.ofLabels(
            name, role, rows.stream().map(row -> Objects.toString(row.cell(cell), "")).toList())
        : new Covariate(
            name,
            role,
            Vectors.of(
                rows.size(),
                t -> rows.get(t).cell(cell) instanceof Double number ? number : Double.NaN),
            List.of());
  }
}
