package io.swarmcast.kernel;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Lets a task spread parts of its work over threads that would otherwise stand idle. */
public interface Helpers {
  Helpers NONE = (count, part) -> IntStream.range(0, count).forEach(part);

  /** Runs parts that write to nothing in common, in any order, and returns when all have ended. */
  void forEach(int count, IntConsumer part);

  /** How many threads train on this node. It may decide how work is cut, but never a result. */
  default int threads() {
    return 1;
  }
}
