package io.swarmcast.report.follow;

import io.swarmcast.anomaly.Anomaly;
import io.swarmcast.io.write.DeclaredTable;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.series.Moment;
import io.swarmcast.track.SeriesException;
import io.swarmcast.track.Tracking;
import io.swarmcast.track.ValueAdded;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of {@code track} and {@code anomalies}. */
public final class FollowTables {
  public static final String BY_LEAD = "by-lead.csv";

  /** The names of the tables of tracking, which are known before it runs. */
  public static final List<String> OF_TRACKING =
      List.of(
          "summary.csv",
          BY_LEAD,
          "by-series.csv",
          "over-time.csv",
          "exceptions.csv",
          "by-author.csv");

  private FollowTables() {}

  /** By the names that they have as CSV files. */
  public static Map<String, OutputTable> of(Tracking tracking) {
    List<OutputTable> tables =
        List.of(
            measures(
                new DeclaredTable<>(() -> Stream.of(tracking.summary())), tracking, row -> row),
            measures(
                new DeclaredTable<>(() -> IntStream.range(0, tracking.byLead().size()).boxed())
                    .number("lead", at -> at + 1),
                tracking,
                tracking.byLead()::get),
            measures(
                new DeclaredTable<>(tracking.bySeries().entrySet()::stream)
                    .text("unique_id", Map.Entry::getKey),
                tracking,
                Map.Entry::getValue),
            measures(
                new DeclaredTable<>(tracking.overTime().entrySet()::stream)
                    .varying("ds", row -> time(row.getKey())),
                tracking,
                Map.Entry::getValue),
            new DeclaredTable<>(tracking.exceptions()::stream)
                .text("unique_id", SeriesException::id)
                .number("units", SeriesException::units)
                .text("reasons", one -> String.join("; ", one.reasons())),
            new DeclaredTable<>(tracking.byAuthor()::stream)
                .text("author", ValueAdded::author)
                .number("overrides", ValueAdded::overrides)
                .number("helped", ValueAdded::helped)
                .number("count", ValueAdded::count)
                .number(
                    "wape-without",
                    one -> one.actual() > 0 ? 100 * one.errorWithout() / one.actual() : Double.NaN)
                .number(
                    "wape",
                    one -> one.actual() > 0 ? 100 * one.errorWith() / one.actual() : Double.NaN)
                .number("fva", ValueAdded::points));
    Map<String, OutputTable> named = new LinkedHashMap<>();
    OF_TRACKING.forEach(name -> named.put(name, tables.get(named.size())));
    return named;
  }

  private static <T> OutputTable measures(
      DeclaredTable<T> table, Tracking tracking, Function<T, Map<String, Double>> measures) {
    tracking
        .summary()
        .keySet()
        .forEach(
            name -> table.number(name, row -> measures.apply(row).getOrDefault(name, Double.NaN)));
    return table;
  }

  public static OutputTable of(List<Anomaly> anomalies) {
    return new DeclaredTable<>(anomalies::stream)
        .text("unique_id", Anomaly::id)
        .varying("ds", one -> time(one.time()))
        .number("y", Anomaly::value)
        .number("expected", Anomaly::expected)
        .number("lo", Anomaly::lower)
        .number("hi", Anomaly::upper)
        .number("score", Anomaly::score);
  }

  /** A time's label as a cell of its own type. */
  public static Object time(String label) {
    return Moment.cellOf(label).orElse(label);
  }
}
