package io.swarmcast.optimise;

import io.swarmcast.core.PublicApi;
import java.util.Map;

/**
 * One candidate of a search.
 *
 * @param generation counted from 0
 * @param values as {@link Point#asMap} has them or, in tuning, each setting as text
 * @param loss NaN if it failed, and an estimate if it was dropped
 * @param note why it failed, or how far it came; else empty
 */
@PublicApi
public record Trial(
    int generation, Map<String, Object> values, double loss, Status status, String note) {
  /** What became of a candidate. */
  public enum Status {
    SCORED,
    /** Tuning gave it up after a part of the backtest. */
    DROPPED,
    FAILED
  }
}
