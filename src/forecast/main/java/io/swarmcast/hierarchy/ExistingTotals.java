package io.swarmcast.hierarchy;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.hierarchy.Hierarchy.Bottom;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Measure;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the series that are already totals of others, and would be counted twice. */
final class ExistingTotals {
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iu)|(.*\\b)?(sub|grand )?(totals?|totale|totaal|gesamt|insgesamt|summe)(\\b.*)?");
  private static final Pattern PERHAPS = Pattern.compile("(?iu)\\*|_t|sum|alle|\\(?all\\b.*");

  /** Published totals are rounded, or hold a little that no part does. */
  private static final double TOLERANCE = 0.02;

  private static final int MIN_VALUES = 6;

  /** A series named as a total may be a mere part if it is smaller than this share of the sum. */
  private static final double MIN_SIZE_OF_A_TOTAL = 0.9;

  private static final String OVERRIDE = "--set find-totals=false";

  private ExistingTotals() {}

  private static boolean mayNameATotal(String key) {
    return TOTAL.matcher(key).matches() || PERHAPS.matcher(key).matches();
  }

  /** The series without those that are totals both by their names and by their values. */
  static List<Bottom> without(List<Bottom> all, CommonTimeline timeline, List<String> notes) {
    Predicate<Bottom> isSuspect =
        one -> one.keys().stream().anyMatch(ExistingTotals::mayNameATotal);
    List<Bottom> others = all.stream().filter(isSuspect.negate()).toList();
    Map<List<Integer>, Map<List<String>, List<Series>>> partsByLevel = new HashMap<>();
    Set<String> totals = new LinkedHashSet<>();
    for (Bottom suspect : all.stream().filter(isSuspect).toList()) {
      IntStream keys = IntStream.range(0, suspect.keys().size());
      List<Integer> kept = keys.filter(k -> !mayNameATotal(suspect.keys().get(k))).boxed().toList();
      Function<Bottom, List<String>> place = one -> kept.stream().map(one.keys()::get).toList();
      Collector<Bottom, ?, Map<List<String>, List<Series>>> byPlace =
          Collectors.groupingBy(place, Collectors.mapping(Bottom::series, Collectors.toList()));
      List<Series> parts =
          partsByLevel
              .computeIfAbsent(kept, unseen -> others.stream().collect(byPlace))
              .get(place.apply(suspect));
      Series sum = parts == null ? null : Sums.of("", parts, timeline);
      double distance = sum == null ? Double.NaN : distance(suspect.series(), sum, 1);
      if (distance <= TOLERANCE) {
        totals.add(suspect.series().id());
      } else if (sum != null
          && suspect.keys().stream().anyMatch(key -> TOTAL.matcher(key).matches())
          && size(suspect.series()) >= MIN_SIZE_OF_A_TOTAL * size(sum)
          && size(sum) > 0) {
        throw RefusedException.of(
            "series %s has the name of a total, but is not the sum of the series beside it. Remove its rows or, if it is a part like the others, give %s.",
            Text.quote(suspect.series().id()), OVERRIDE);
      }
    }
    if (!totals.isEmpty()) {
      String ids = Text.some(totals.stream().map(Text::quote).toList(), 5);
      notes.add(
          Text.format(
              "Left out, since they are already totals of other series: %s (%s keeps them).",
              ids, OVERRIDE));
    }
    return all.stream().filter(one -> !totals.contains(one.series().id())).toList();
  }

  /**
   * Refuses a total without a telling name: a country among its states is half of their sum at
   * every time. {@code all} are the sums and then the bottom series.
   */
  static void refuseUnnamed(List<Series> all, SummingMatrix matrix) {
    double[] sizes = all.stream().skip(matrix.sums()).mapToDouble(ExistingTotals::size).toArray();
    int[][] members = matrix.members();
    for (int sum = members.length - 1; sum >= 0; sum--) {
      int[] own = members[sum];
      int largest = own[Indices.argMax(own.length, i -> sizes[own[i]])];
      Series part = all.get(matrix.sums() + largest);
      if (IntStream.of(members[sum]).filter(b -> sizes[b] > 0).count() > 2
          && distance(all.get(sum), part, 2) <= TOLERANCE / 40
          && DoubleStream.of(part.history().values()).distinct().limit(MIN_VALUES).count()
              == MIN_VALUES) {
        throw RefusedException.of(
            "series %s equals the sum of the other series in %s, and would be counted twice. Remove its rows or, if that is chance, give %s.",
            Text.quote(part.id()), Text.quote(all.get(sum).id()), OVERRIDE);
      }
    }
  }

  private static double size(Series series) {
    return Measure.meanOfDefined(DoubleStream.of(series.history().values()).map(Math::abs));
  }

  /** The relative distance of one series from a multiple of another, at their common times. */
  private static double distance(Series one, Series other, double multiple) {
    double gap = 0;
    double size = 0;
    for (int back = 1; back <= Math.min(one.length(), other.length()); back++) {
      double difference =
          one.value(one.length() - back) - multiple * other.value(other.length() - back);
      if (!Double.isNaN(difference)) {
        gap += Math.abs(difference);
        size += Math.abs(one.value(one.length() - back));
      }
    }
    return gap / size;
  }
}
