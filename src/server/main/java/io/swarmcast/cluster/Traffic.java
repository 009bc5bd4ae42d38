package io.swarmcast.cluster;

import java.util.concurrent.atomic.AtomicLong;

/** The bytes of tasks, parts and results that the coordinator has sent and received. */
public record Traffic(AtomicLong sent, AtomicLong received) {
  public Traffic() {
    this(new AtomicLong(), new AtomicLong());
  }
}
