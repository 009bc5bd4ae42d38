package io.swarmcast.method.summary;

import java.util.List;

/**
 * The first step's NCSTAR model as fuzzy rules, in the series' own units.
 *
 * @param preparation what was done to the series first
 * @param lessLevel true if each window's level was subtracted
 * @param lags those that the weights stand for, from 1
 * @param base the linear model that always holds
 * @param memberships for each rule, how far it held for each of the latest values
 */
public record RegimeRules(
    List<Fact> preparation,
    boolean lessLevel,
    int[] lags,
    Line base,
    List<Rule> rules,
    double[][] memberships) {
  /** A constant, and a weight for each lag. */
  public record Line(double constant, double[] weights) {}

  /**
   * A line that is added as the lags, weighted by {@code direction}, pass {@code middle}. It counts
   * 90% at {@code reach} beyond it.
   */
  public record Rule(double[] direction, double middle, double reach, Line added) {}
}
