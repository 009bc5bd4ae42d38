package io.swarmcast.report;

import io.swarmcast.backtest.SeriesBacktest;
import io.swarmcast.io.write.DeclaredTable;
import io.swarmcast.io.write.OutputRow;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.series.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The table of a backtest's searches for a partition of the horizon. It has a row for each
 * generation or, for a choice that took none, for each partition that it ranked.
 */
final class SearchTable {
  private record Search(
      Series series, int training, int repeat, String method, SearchTrace trace) {}

  private record Generation(
      Search search, SearchTrace.Leader leader, int number, double best, double mean) {}

  private SearchTable() {}

  static OutputTable of(List<SeriesBacktest> all, List<String> methods) {
    Supplier<Stream<Search>> searches =
        () -> all.stream().flatMap(one -> searches(one, methods).stream());
    return new DeclaredTable<>(() -> searches.get().flatMap(SearchTable::generations))
        .varying("unique_id", row -> row.search.series.id())
        .varying(
            "cutoff", row -> OutputRow.time(row.search.series.timeline(), row.search.training - 1L))
        .number("repeat", row -> row.search.repeat + 1)
        .varying("method", row -> row.search.method)
        .varying("partition", row -> SeriesScoreTable.listed(row.leader.partition().lengths(), "+"))
        .number("generation", Generation::number)
        .number("best", Generation::best)
        .number("mean", Generation::mean)
        .number("optimum", row -> fitness(row.search.trace.optimum()))
        .number("gap", row -> row.search.trace.gap(row.best));
  }

  private static double fitness(SearchTrace.@Nullable Leader leader) {
    return leader == null ? Double.NaN : leader.fitness();
  }

  private static List<Search> searches(SeriesBacktest one, List<String> methods) {
    List<Search> searches = new ArrayList<>();
    for (SeriesBacktest.Window window : one.windows()) {
      for (int repeat = 0; repeat < window.result().runs().size(); repeat++) {
        for (int method = 0; method < methods.size(); method++) {
          SearchTrace trace = window.result().runs().get(repeat).get(method).summary().search();
          if (trace != null) {
            searches.add(
                new Search(one.series(), window.training(), repeat, methods.get(method), trace));
          }
        }
      }
    }
    return searches;
  }

  private static Stream<Generation> generations(Search search) {
    SearchTrace trace = search.trace;
    double[] best = trace.bestByGeneration();
    return best.length == 0
        ? trace.leaders().stream()
            .map(leader -> new Generation(search, leader, 0, leader.fitness(), Double.NaN))
        : IntStream.range(0, best.length)
            .mapToObj(
                at ->
                    new Generation(
                        search, trace.best(), at, best[at], trace.meanByGeneration()[at]));
  }
}
