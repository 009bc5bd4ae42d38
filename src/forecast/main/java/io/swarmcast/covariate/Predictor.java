package io.swarmcast.covariate;

import io.swarmcast.series.Covariate;
import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * One column of numbers that is made from a covariate, an event or the calendar.
 *
 * @param name of the covariate or the event; empty for any event, and for the calendar
 * @param label of a category
 */
public record Predictor(Kind kind, String name, String label, int from, int to) {
  /** The commonest labels of a covariate get a predictor each. Others count as unknown. */
  private static final int MAX_LABELS = 32;

  /** What a predictor holds. */
  public enum Kind {
    NUMBER,
    /** 1 where the covariate has the label. */
    CATEGORY,
    /**
     * The days {@code from} to {@code to} before an event's start, if negative, or after its end. 0
     * is the event itself.
     */
    EVENT,
    /** 1 in the month {@code from}, or in any if that is 0, on the day {@code to}. */
    DATE,
    /** 1 at a month's first step if {@code from} is 0, and at its last if it is -1. */
    MONTH_EDGE,
    /** The same for its first and last day from Monday to Friday. */
    WORKING_MONTH_EDGE,
    /**
     * The logarithm of a month's working days over the usual, if a week has {@code from} of them.
     * Holidays are days off if {@code to} is 1.
     */
    WORKING_DAYS
  }

  public static Predictor ofCalendar(Kind kind, int from, int to) {
    return new Predictor(kind, "", "", from, to);
  }

  /** The predictors of the covariates in one role, by name, for the labels in the histories. */
  public static List<Predictor> ofColumns(List<History> histories, Covariate.Role role) {
    Map<String, Map<String, Integer>> counts = new TreeMap<>();
    for (History history : histories) {
      for (Covariate column : history.covariates().columns()) {
        int length =
            column.role() != role ? 0 : role == Covariate.Role.STATIC ? 1 : history.length();
        int[] uses = new int[Math.max(1, column.categories().size())];
        for (int t = 0; t < length; t++) {
          double value = history.covariates().at(column, t);
          if (!Double.isNaN(value)) {
            uses[column.categories().isEmpty() ? 0 : (int) value]++;
          }
        }
        for (int code : Indices.where(uses.length, c -> uses[c] > 0)) {
          counts
              .computeIfAbsent(column.name(), unseen -> new TreeMap<>())
              .merge(column.label(code), uses[code], Integer::sum);
        }
      }
    }
    return counts.entrySet().stream()
        .flatMap(one -> commonest(one.getValue(), MAX_LABELS).map(label -> of(one.getKey(), label)))
        .toList();
  }

  /** The predictor of one label of a covariate or, with an empty label, of a numeric one. */
  public static Predictor of(String name, String label) {
    return new Predictor(label.isEmpty() ? Kind.NUMBER : Kind.CATEGORY, name, label, 0, 0);
  }

  static Stream<String> commonest(Map<String, Integer> counts, int limit) {
    return counts.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .limit(limit)
        .map(Map.Entry::getKey)
        .sorted();
  }

  /** Those that pass, with the other labels of their covariates. */
  static List<Predictor> withAllLabels(List<Predictor> all, IntPredicate passes) {
    List<Predictor> passed = Indices.itemsWhere(all, passes);
    return all.stream().filter(predictor -> predictor.sharesColumn(passed)).toList();
  }

  public boolean isColumn() {
    return kind == Kind.NUMBER || kind == Kind.CATEGORY;
  }

  /** True if it comes from the same covariate as one of the others. */
  private boolean sharesColumn(List<Predictor> others) {
    return isColumn() && others.stream().anyMatch(one -> one.isColumn() && one.name.equals(name));
  }

  /** The predictor as it appears in a feature's name. */
  @Override
  public String toString() {
    return name
        + (label.isEmpty() ? "" : "=" + label)
        + (from == 0 && to == 0 ? "" : " " + from + ".." + to);
  }
}
