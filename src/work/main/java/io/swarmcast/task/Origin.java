package io.swarmcast.task;

import java.util.List;

/**
 * Where some partitions come from. It is a record, and gives the same whenever and wherever it is
 * read.
 */
public interface Origin {
  /** The items of each partition, and what the reading tells the coordinator. */
  record Contents(List<? extends List<?>> partitions, Object account) {}

  Contents read();

  /** Roughly the memory that reading needs. */
  default long workingBytes() {
    return 0;
  }

  /** Differs between origins that may give other partitions, and is the same in every process. */
  default int fingerprint() {
    return 0;
  }

  /** One partition, which the coordinator has at hand. */
  record Given(List<?> items) implements Origin {
    @Override
    public Contents read() {
      return new Contents(List.of(items), items.size());
    }
  }
}
