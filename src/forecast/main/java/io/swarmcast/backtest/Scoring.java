package io.swarmcast.backtest;

import io.swarmcast.interval.Outputs;
import java.util.List;

/**
 * What a backtest measures.
 *
 * @param names the methods that were asked for, and then the yardstick if it is not among them
 * @param compared how many were asked for. Only these are ranked and tested
 * @param ranking what they are ranked by
 */
public record Scoring(
    List<String> names, int compared, int horizon, Ranking ranking, Outputs outputs) {
  public List<String> asked() {
    return names.subList(0, compared);
  }
}
