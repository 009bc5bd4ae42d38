package io.swarmcast.service.datasets;

import io.swarmcast.core.Abandoned;
import io.swarmcast.planning.SumIndex;
import io.swarmcast.series.HierarchySpec;
import io.swarmcast.service.store.IssueStore;
import io.swarmcast.stats.Indices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds a dataset's series and sums a page at a time, so that a large one opens as quickly as a
 * small one.
 */
public record SeriesBrowser(IssueStore issues) {
  private static final int READ_AT_ONCE = 5_000;

  /** {@code next} is the position after which the next page starts; null on the last. */
  public record Page(List<String> ids, @Nullable Integer next) {}

  /** Those that hold some text, in any case. The total is also found by that word. */
  public Page search(Dataset dataset, String text, long after, int most) {
    String wanted = text.strip().toLowerCase(Locale.ROOT);
    boolean isHierarchy = dataset.options().isHierarchy();
    return page(
        dataset,
        after,
        most,
        wanted.isEmpty() ? most + 1 : READ_AT_ONCE,
        id -> false,
        id ->
            id.toLowerCase(Locale.ROOT).contains(wanted)
                || (isHierarchy && SumIndex.titleOf(id).toLowerCase(Locale.ROOT).contains(wanted)));
  }

  /** The parts of a sum by the first key that it sums over. */
  public Page partsOf(Dataset dataset, String sum, long after, int most) {
    List<String> keys = SumIndex.keysOf(sum);
    int open = keys.indexOf(HierarchySpec.ALL);
    if (open < 0 || !dataset.options().isHierarchy()) {
      return new Page(List.of(), null);
    }
    long sums = Collections.frequency(keys, HierarchySpec.ALL) - 1L;
    String start = String.join("/", keys.subList(0, open));
    // Levels are in order of their number of keys, so no part comes after one with more.
    return page(
        dataset,
        after,
        most,
        most + 1,
        id -> Collections.frequency(SumIndex.keysOf(id), HierarchySpec.ALL) < sums,
        id -> {
          List<String> own = id.startsWith(start) ? SumIndex.keysOf(id) : List.of();
          return own.size() == keys.size()
              && Indices.all(
                  0, keys.size(), at -> own.get(at).equals(keys.get(at)) != (at == open));
        });
  }

  private Page page(
      Dataset dataset,
      long after,
      int most,
      int firstRead,
      Predicate<String> isBeyond,
      Predicate<String> wanted) {
    List<IssueStore.Placed> found = new ArrayList<>();
    long place = after;
    for (int size = firstRead; found.size() <= most; size = READ_AT_ONCE) {
      Abandoned.check();
      List<IssueStore.Placed> read = issues.idsAfter(dataset.id(), place, size);
      read.stream()
          .filter(one -> wanted.test(one.id()))
          .limit(most + 1L - found.size())
          .forEach(found::add);
      if (read.size() < size || isBeyond.test(read.get(size - 1).id())) {
        break;
      }
      place = read.get(size - 1).place();
    }
    return new Page(
        found.stream().limit(most).map(IssueStore.Placed::id).toList(),
        found.size() > most ? (Integer) found.get(most - 1).place() : null);
  }
}
