package io.swarmcast.core;

import java.util.Map;

/**
 * Options that are short for a setting. A flag, a query parameter and a JSON field share each name.
 */
public final class Shorthands {
  public static final Map<String, String> SETTINGS =
      Map.ofEntries(
          Map.entry("season", "season"),
          Map.entry("seed", "seed"),
          Map.entry("level", "level"),
          Map.entry("quantiles", "quantiles"),
          Map.entry("holidays", "holidays"),
          Map.entry("explain", "explain"),
          Map.entry("known", "input.known"),
          Map.entry("past", "input.past"),
          Map.entry("static", "input.static"),
          Map.entry("bounds", "bounds"),
          Map.entry("cumulative", "cumulative"),
          Map.entry("hierarchy", "hierarchy"),
          Map.entry("reconcile", "reconcile"),
          Map.entry("time-limit", "time-limit"),
          Map.entry("windows", "evaluate.windows"),
          Map.entry("step", "evaluate.step"),
          Map.entry("repeats", "evaluate.repeats"),
          Map.entry("test-fraction", "evaluate.test-fraction"),
          Map.entry("id-column", "input.id-column"),
          Map.entry("time-column", "input.time-column"),
          Map.entry("value-column", "input.value-column"),
          Map.entry("date-format", "input.date-format"),
          Map.entry("frequency", "input.frequency"),
          Map.entry("decimal", "input.decimal"),
          Map.entry("encoding", "input.encoding"),
          Map.entry("sheet", "input.sheet"),
          Map.entry("table", "input.table"),
          Map.entry("aggregate", "input.aggregate"),
          Map.entry("missing", "input.missing"));

  private Shorthands() {}
}
