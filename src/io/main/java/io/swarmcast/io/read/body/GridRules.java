package io.swarmcast.io.read.body;

import io.swarmcast.io.read.options.Limits;
import io.swarmcast.io.read.options.ReadOptions;
import java.util.List;
import java.util.Set;

/**
 * What a format's rows go through on their way into a {@link Grid}.
 *
 * @param missing the user's own marks for a missing value, in lower case
 */
public record GridRules(Limits limits, Set<String> missing, Gate gate) {
  /** Sees each row that has content, and says whether the grid keeps it. */
  public interface Gate {
    Gate OPEN = (number, line, row) -> true;

    /** {@code number} counts those rows from 0. */
    boolean keeps(long number, long line, List<String> row);
  }

  public static GridRules of(ReadOptions options) {
    return new GridRules(options.limits(), options.missing().texts(), Gate.OPEN);
  }

  public GridRules through(Gate other) {
    return new GridRules(limits, missing, other);
  }
}
