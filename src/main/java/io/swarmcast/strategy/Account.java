package io.swarmcast.strategy;

import io.swarmcast.search.SearchTrace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was chosen for one series.
 *
 * @param choices short phrases, such as "logs" or "12 lags"
 * @param fallback why a simpler method stood in, if one did
 * @param search the partitions, where the horizon was cut into segments
 */
public record Account(
    List<String> choices, @Nullable String fallback, @Nullable SearchTrace search) {
  public static Account of(String... choices) {
    return new Account(List.of(choices), null, null);
  }

  public Account fallingBack(String reason) {
    return new Account(choices, reason, search);
  }
}
