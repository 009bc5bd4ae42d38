package io.swarmcast.service.jobs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.service.store.JobRow;
import io.swarmcast.service.store.JobStore;
import io.swarmcast.service.store.Lease;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Puts the series of a job from Kafka into the outbox while the job still runs. */
final class EarlyResults {
  private static final int BATCH = 500;

  private final JobRow job;
  private final Lease lease;

  private final JobStore jobs;
  private final Queue<ObjectNode> waiting = new ConcurrentLinkedQueue<>();
  private int stored;

  EarlyResults(JobRow job, Lease lease, JobStore jobs) {
    this.job = job;
    this.lease = lease;

    this.jobs = jobs;
  }

  void add(ObjectNode series) {
    waiting.add(series);
  }

  /** What cannot be stored now keeps its place. */
  synchronized void store() {
    while (!waiting.isEmpty()) {
      List<ObjectNode> batch = waiting.stream().limit(BATCH).toList();
      ResultMessages messages = new ResultMessages(job);
      jobs.publish(lease, stored, batch.stream().map(messages::of).toList());
      batch.forEach(done -> waiting.remove());
      stored += batch.size();
    }
  }
}
