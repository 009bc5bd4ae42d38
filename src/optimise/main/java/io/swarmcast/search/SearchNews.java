package io.swarmcast.search;

import java.util.List;
import java.util.Map;

/**
 * How a running search stands, for those who watch it. The curves have a value for each generation
 * shown.
 *
 * @param spread of the members, where 1 is that of random positions; empty for a horizon's cuts
 * @param partition the lengths of the best cuts; empty for any other search
 * @param progress the share of its unit of work that is done; 0 where the search is only a part of
 *     that
 * @param importance the share of the differences in fitness that each dimension explains so far
 */
public record SearchNews(
    double[] best,
    double[] mean,
    double[] spread,
    List<Integer> partition,
    double progress,
    Map<String, Double> importance) {
  public static SearchNews of(SearchTrace trace) {
    return new SearchNews(
        trace.bestByGeneration(),
        trace.meanByGeneration(),
        new double[0],
        trace.best().partition().lengths(),
        0,
        Map.of());
  }
}
