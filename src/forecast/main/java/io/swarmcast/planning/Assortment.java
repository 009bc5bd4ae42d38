package io.swarmcast.planning;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.HierarchySpec;
import io.swarmcast.series.Lifecycle;
import io.swarmcast.series.Planning;
import io.swarmcast.series.Series;
import io.swarmcast.series.StepRange;
import io.swarmcast.series.Timeline;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A job's series by id, with the items that only its lifecycle names, and that lifecycle checked.
 */
final class Assortment {
  private final Map<String, Series> series = new LinkedHashMap<>();
  private final Map<String, Lifecycle> rows = new LinkedHashMap<>();
  private final Map<String, List<String>> successors = new HashMap<>();
  private final Map<String, String> idsInHierarchy = new HashMap<>();
  private final @Nullable HierarchySpec hierarchy;
  private final List<String> notes = new ArrayList<>();

  /** By frequency, the time at which most series end. */
  private final Map<String, Series> usualEnds = new HashMap<>();

  private final Series usual;

  Assortment(List<Series> given, Planning planning, Settings settings) {
    hierarchy = HierarchySpec.from(settings);
    for (Series one : given) {
      Series keyed = hierarchy == null ? one : Hierarchy.asBottom(one, hierarchy);
      idsInHierarchy.put(one.id(), keyed.id());
      if (series.put(keyed.id(), keyed) != null) {
        throw Hierarchy.sameKeys(one.id(), keyed.id());
      }
    }
    List<Series> valued =
        series.values().stream()
            .filter(one -> Splicing.valuesIn(one) > 0)
            .sorted(Comparator.comparingLong(Splicing::endOf))
            .toList();
    if (valued.isEmpty()) {
      throw new RefusedException(
          "no series has values, so a new item has none to borrow from. Give the history of the others too.");
    }
    usual = valued.get(valued.size() / 2);
    valued.stream()
        .collect(Collectors.groupingBy(one -> one.timeline().frequency()))
        .forEach((frequency, alike) -> usualEnds.put(frequency, alike.get(alike.size() / 2)));
    rows.putAll(
        Lifecycle.byId(planning.lifecycle().stream().map(row -> row.renamed(this::idOf)).toList()));
    checkAll(planning.standing());
    rows.values().forEach(this::admit);
  }

  /** The id that a series has in the result. */
  private String idOf(String given) {
    return idsInHierarchy.getOrDefault(given, given);
  }

  /** A row that is left out may take the ground from under another, so all are checked again. */
  private void checkAll(boolean standing) {
    for (int before = -1; before != rows.size(); ) {
      before = rows.size();
      for (Lifecycle row : List.copyOf(rows.values())) {
        try {
          check(row);
        } catch (RefusedException e) {
          if (!standing) {
            throw e;
          }
          rows.remove(row.id());
          notes.add("Left out " + e.getMessage());
        }
      }
    }
  }

  private void check(Lifecycle row) {
    String model = row.model();
    if (!series.containsKey(row.id()) && model == null && row.start() == null) {
      throw new RefusedException(
          UnknownId.message(row.where(), row.id(), series.keySet())
              + " For a new item, give like, replaces or start.");
    }
    if (hierarchy != null
        && (SumIndex.isSum(row.id())
            || HierarchySpec.keysIn(row.id()).size() != hierarchy.keys().size())) {
      throw RefusedException.of(
          "%s: %s is no bottom series of the hierarchy. Give an id such as %s.",
          row.where(), Text.quote(row.id()), Text.quote(usual.id()));
    }
    if (model != null && !series.containsKey(model) && !rows.containsKey(model)) {
      throw new RefusedException(UnknownId.message(row.where(), model, series.keySet()));
    }
    Lifecycle.checkNoCircle(row, rows);
    Series own = series.get(row.id());
    Series other = model == null ? null : series.get(model);
    if (row.replaces() != null
        && (other == null || Splicing.valuesIn(other) == 0)
        && rowOf(row.replaces()).replaces() == null) {
      throw RefusedException.of(
          "%s: %s has no values for a successor to continue. Give like in the place of replaces.",
          row.where(), Text.quote(row.replaces()));
    }
    if (own != null
        && other != null
        && Splicing.valuesIn(own) > 0
        && !Splicing.fit(own.timeline(), other.timeline())) {
      throw RefusedException.of(
          "%s: %s is %s, and %s is %s. Name a series of the same frequency.",
          row.where(),
          Text.quote(row.id()),
          own.timeline().frequency(),
          Text.quote(other.id()),
          other.timeline().frequency());
    }
    var unused =
        StepRange.overlapping(
            (own != null && Splicing.valuesIn(own) > 0 ? own : other != null ? other : usual)
                .timeline(),
            row.start(),
            row.end(),
            row.where());
  }

  private void admit(Lifecycle row) {
    Series own = series.get(row.id());
    own =
        own != null
            ? own
            : Series.of(
                row.id(), usual.timeline().from(usual.length() - 1L), new double[] {Double.NaN});
    series.put(
        row.id(),
        row.model() != null || row.start() != null ? withoutZerosBeforeItsStart(own, row) : own);
    if (row.replaces() != null) {
      successors.computeIfAbsent(row.replaces(), unseen -> new ArrayList<>()).add(row.id());
    }
  }

  /** An export often fills the times before a launch with zeros, which say nothing of demand. */
  private static Series withoutZerosBeforeItsStart(Series own, Lifecycle row) {
    if (Splicing.valuesIn(own) == 0) {
      return own;
    }
    long start =
        row.start() == null
            ? Long.MAX_VALUE
            : StepRange.overlapping(own.timeline(), row.start(), null, row.where()).first();
    double[] values = own.values();
    for (int at = 0; at < values.length && at < start && !(Math.abs(values[at]) > 0); at++) {
      values[at] = Double.NaN;
    }
    return own.withValues(values).fromFirstValue();
  }

  Collection<Series> all() {
    return series.values();
  }

  Series series(String id) {
    return requireNonNull(series.get(id));
  }

  boolean hasRow(String id) {
    return rows.containsKey(id);
  }

  /** One that says nothing, for a series that the lifecycle does not name. */
  Lifecycle rowOf(String id) {
    return rows.containsKey(id) ? rows.get(id) : Lifecycle.of(id);
  }

  List<String> successorsOf(String id) {
    return successors.getOrDefault(id, List.of());
  }

  /** A series that ends when most of this frequency do; without one, when most of all do. */
  Series usualAmong(@Nullable Timeline like) {
    return like == null ? usual : usualEnds.getOrDefault(like.frequency(), usual);
  }

  /** What tells a series' peers: its static covariates and its keys, each as name=value. */
  Set<String> labelsOf(String id) {
    Map<String, String> labels =
        new HashMap<>(hierarchy == null ? Map.of() : Hierarchy.keysOf(id, hierarchy.keys()));
    for (Covariate column : series(id).covariates().columns()) {
      double value = column.values().length == 0 ? Double.NaN : column.values()[0];
      if (column.role() == Covariate.Role.STATIC && !Double.isNaN(value)) {
        labels.put(
            column.name(),
            column.categories().isEmpty() ? Decimals.exact(value) : column.label(value));
      }
    }
    labels.putAll(hasRow(id) ? rowOf(id).statics() : Map.of());
    return labels.entrySet().stream()
        .map(one -> one.getKey() + "=" + one.getValue())
        .collect(Collectors.toSet());
  }

  /** Why standing rows were left out. */
  List<String> notes() {
    return notes;
  }
}
