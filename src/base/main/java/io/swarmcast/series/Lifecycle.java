package io.swarmcast.series;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Where one item stands in its life: it is new, it succeeds another, or it ends.
 *
 * <pre>{@code
 * Lifecycle.of("mug-blue").withLike("mug-red").withShare(0.5).withStart("2025-03-01");
 * }</pre>
 *
 * @param like the series whose shape and effects a new item borrows; without one, its peers'
 * @param replaces the series whose history it continues, and which ends where it starts
 * @param share its level, as a share of that series' or of its peers'
 * @param start its first time, and {@code end} its last, in ISO form or as integers
 * @param statics the static covariates of an item that the data lacks, by which it finds its peers
 * @param place where it was written, for messages; may be empty
 */
@PublicApi
public record Lifecycle(
    String id,
    @Nullable String like,
    @Nullable String replaces,
    double share,
    @Nullable String start,
    @Nullable String end,
    Map<String, String> statics,
    String place) {
  private static final double MAX_SHARE = 1_000;
  private static final int MAX_LINKS = 100;

  public Lifecycle {
    statics = Collections.unmodifiableMap(new TreeMap<>(statics));
    String where = place.isEmpty() ? "the lifecycle of " + Text.quote(id) : place;
    if (id.isEmpty()) {
      throw RefusedException.of("%s: it names no series. Give its unique_id.", where);
    }
    if (like != null && replaces != null) {
      throw RefusedException.of(
          "%s: it has both like and replaces. A successor has its predecessor's shape already, so give one of them.",
          where);
    }
    if (!(share >= 1 / MAX_SHARE && share <= MAX_SHARE)) {
      throw RefusedException.of(
          "%s: the share cannot be %s. Give a factor from 0.001 to 1000, such as 0.5 for half.",
          where, Decimals.exact(share));
    }
    StepRange.checkOrder(start, end, where);
  }

  /** A new item that borrows from its peers, until more is said of it. */
  public static Lifecycle of(String id) {
    return new Lifecycle(id, null, null, 1, null, null, Map.of(), "");
  }

  public Lifecycle withLike(String other) {
    return new Lifecycle(id, other, replaces, share, start, end, statics, place);
  }

  public Lifecycle withReplaces(String predecessor) {
    return new Lifecycle(id, like, predecessor, share, start, end, statics, place);
  }

  public Lifecycle withShare(double factor) {
    return new Lifecycle(id, like, replaces, factor, start, end, statics, place);
  }

  public Lifecycle withStart(String time) {
    return new Lifecycle(id, like, replaces, share, time, end, statics, place);
  }

  public Lifecycle withEnd(String time) {
    return new Lifecycle(id, like, replaces, share, start, time, statics, place);
  }

  /** With every id that it names changed. */
  @Internal
  public Lifecycle renamed(UnaryOperator<String> change) {
    return new Lifecycle(
        change.apply(id),
        like == null ? null : change.apply(like),
        replaces == null ? null : change.apply(replaces),
        share,
        start,
        end,
        statics,
        place);
  }

  /** For storing, since a file's name means nothing later. */
  @Internal
  public Lifecycle withoutPlace() {
    return new Lifecycle(id, like, replaces, share, start, end, statics, "");
  }

  /** The series that it is like or replaces. */
  @Internal
  public @Nullable String model() {
    return like != null ? like : replaces;
  }

  @Internal
  public String where() {
    return place.isEmpty() ? "the lifecycle of " + Text.quote(id) : place;
  }

  /** In their order. It refuses two rows for one series. */
  @Internal
  public static Map<String, Lifecycle> byId(List<Lifecycle> rows) {
    Map<String, Lifecycle> all = new LinkedHashMap<>();
    for (Lifecycle row : rows) {
      Lifecycle earlier = all.put(row.id, row);
      if (earlier != null) {
        throw RefusedException.of(
            "%s: series %s is in %s already. Give each series one row.",
            row.where(), Text.quote(row.id), earlier.where());
      }
    }
    return all;
  }

  /** Refuses a row from which like and replaces lead back to itself. {@code rows} go by id. */
  @Internal
  public static void checkNoCircle(Lifecycle row, Map<String, Lifecycle> rows) {
    Set<String> passed = new LinkedHashSet<>();
    for (Lifecycle next = row;
        next != null && passed.add(next.id);
        next = next.model() == null ? null : rows.get(next.model())) {
      if (row.id.equals(next.model())) {
        throw RefusedException.of(
            "%s: like and replaces go round in a circle, through %s. Remove one of those links.",
            row.where(), Text.some(passed.stream().map(Text::quote).toList(), 6));
      }
      if (passed.size() > MAX_LINKS) {
        throw RefusedException.of(
            "%s: like and replaces lead through more than %d series. Leave the oldest out.",
            row.where(), MAX_LINKS);
      }
    }
  }
}
