package io.swarmcast.service.datasets;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Text;
import io.swarmcast.live.Outlook;
import io.swarmcast.planning.Overrides;
import io.swarmcast.planning.SumIndex;
import io.swarmcast.service.store.IssueStore;
import io.swarmcast.service.store.OverrideStore;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * Puts a dataset's standing overrides on its forecasts when they are read, so that a change shows
 * at once.
 */
public final class Plans {
  private static final int MAX_REMEMBERED = 8;
  private static final int MAX_CHECKED = 1_000;

  /**
   * What the overrides change in a hierarchy, where one on the total takes all series to work out.
   */
  private record Changes(Map<String, double[]> plans, Map<String, String> problems) {}

  private final IssueStore issues;
  private final OverrideStore overrides;
  private final Map<List<?>, Changes> ofHierarchies = new ConcurrentHashMap<>();

  Plans(IssueStore issues) {
    this.issues = issues;
    overrides = new OverrideStore(issues.database());
  }

  IssueStore issues() {
    return issues;
  }

  OverrideStore overrides() {
    return overrides;
  }

  /** Those of some series or, with none, of all. They include those that have ended. */
  List<StoredOverride> stored(Dataset dataset, Collection<String> ids) {
    return dataset.row().overrideChanges() == 0
        ? List.of()
        : overrides.of(dataset.id(), ids).stream().map(StoredOverride::read).toList();
  }

  /** Those that may bear on some series. */
  List<StoredOverride> standing(Dataset dataset, Collection<String> ids) {
    return ids.isEmpty()
        ? List.of()
        : stored(dataset, dataset.options().addsUp() ? List.of() : ids).stream()
            .filter(StoredOverride::stands)
            .toList();
  }

  Map<String, Outlook> outlooks(Dataset dataset, Collection<String> ids) {
    Map<String, Outlook> found =
        issues.outlooks(dataset.id(), ids).stream()
            .collect(
                Collectors.toMap(
                    IssueStore.OutlookRow::id, row -> Packing.unpack(row.body(), Outlook.class)));
    // In the order of the ids, so that sums have the same digits whatever the database.
    Map<String, Outlook> ordered = new LinkedHashMap<>();
    ids.stream()
        .filter(found::containsKey)
        .forEach(id -> ordered.put(id, requireNonNull(found.get(id))));
    return ordered;
  }

  /**
   * The outlooks that overrides of some series touch: in a hierarchy, their bottom series and all
   * sums of those.
   */
  Map<String, Outlook> touchedBy(Dataset dataset, Collection<String> ids) {
    if (!dataset.options().addsUp() || ids.isEmpty()) {
      return outlooks(dataset, new LinkedHashSet<>(ids));
    }
    List<String> all = issues.ids(dataset.id());
    SumIndex index = new SumIndex(all);
    Set<String> bottoms =
        ids.stream()
            .distinct()
            .flatMap(id -> index.partsOf(id).stream())
            .collect(Collectors.toSet());
    return outlooks(
        dataset,
        all.stream().filter(id -> index.partsOf(id).stream().anyMatch(bottoms::contains)).toList());
  }

  /** Of some series' stored forecasts. */
  CurrentPlan of(Dataset dataset, List<String> ids) {
    Map<String, Outlook> outlooks = outlooks(dataset, ids);
    if (!dataset.options().addsUp() || dataset.row().overrideChanges() == 0) {
      return on(dataset, outlooks);
    }
    if (ofHierarchies.size() > MAX_REMEMBERED) {
      ofHierarchies.clear();
    }
    Keeping.Published published = requireNonNull(dataset.keeping().published);
    Changes changes =
        ofHierarchies.computeIfAbsent(
            List.of(
                dataset.id(),
                published.version(),
                published.generation(),
                dataset.row().overrideChanges()),
            unseen -> {
              List<StoredOverride> standing =
                  standing(dataset, ids).stream()
                      .filter(one -> one.lastTime() > dataset.layout().latest())
                      .toList();
              return changesOf(
                  dataset,
                  touchedBy(dataset, standing.stream().map(StoredOverride::series).toList()),
                  standing);
            });
    return new CurrentPlan(dataset, outlooks, changes.plans, changes.problems);
  }

  /** Why overrides do not hold as they were written, for the first so many series that have any. */
  List<String> problemsOf(Dataset dataset) {
    List<String> ids =
        stored(dataset, List.of()).stream()
            .filter(one -> one.stands() && one.lastTime() > dataset.layout().latest())
            .map(StoredOverride::series)
            .distinct()
            .limit(MAX_CHECKED)
            .toList();
    return ids.isEmpty()
        ? List.of()
        : of(dataset, ids).problems().values().stream()
            .sorted()
            .map(problem -> "The " + problem + ".")
            .toList();
  }

  /** Of forecasts that are not stored, or not yet. A hierarchy's must all be there. */
  CurrentPlan on(Dataset dataset, Map<String, Outlook> outlooks) {
    Changes changes = changesOf(dataset, outlooks, standing(dataset, outlooks.keySet()));
    return new CurrentPlan(dataset, outlooks, changes.plans, changes.problems);
  }

  private static Changes changesOf(
      Dataset dataset, Map<String, Outlook> outlooks, List<StoredOverride> standing) {
    Changes changes = new Changes(new HashMap<>(), new HashMap<>());
    if (!standing.isEmpty()) {
      Overrides plan =
          Outlook.plan(
              outlooks,
              standing.stream().map(StoredOverride::override).toList(),
              true,
              dataset.layout(),
              dataset.options());
      outlooks.keySet().forEach(id -> changes.plans.put(id, plan.planOf(id)));
      plan.problems()
          .forEach(
              problem ->
                  changes.problems.put(problem.override().id(), Text.clause(problem.message())));
    }
    return changes;
  }
}
