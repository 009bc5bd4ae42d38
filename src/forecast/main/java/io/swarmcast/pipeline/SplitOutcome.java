package io.swarmcast.pipeline;

import io.swarmcast.task.Outcome;
import java.util.function.Supplier;

/**
 * A split, and how the work on it ended.
 *
 * @param source may read from the disk, so ask it as seldom as you can
 */
public record SplitOutcome(Split split, Supplier<Outcome<SplitResult>> source) {
  public Outcome<SplitResult> get() {
    return source.get();
  }
}
