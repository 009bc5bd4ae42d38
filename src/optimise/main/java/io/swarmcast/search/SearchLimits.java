package io.swarmcast.search;

/**
 * When a search ends: at the first of these that it meets. All but the first are looked at between
 * generations.
 *
 * @param stagnation so many evaluations in a row without a better best
 */
public record SearchLimits(int evaluations, int stagnation, long nanos) {
  public static SearchLimits of(int evaluations) {
    return new SearchLimits(evaluations, Integer.MAX_VALUE, Long.MAX_VALUE);
  }
}
