package io.swarmcast.service.jobs;

import io.swarmcast.interval.Outputs;
import io.swarmcast.job.Forecast;
import io.swarmcast.report.ResultJson;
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
  private final Outputs outputs;
  private final JobStore jobs;
  private final Queue<Forecast> waiting = new ConcurrentLinkedQueue<>();
  private int stored;

  EarlyResults(JobRow job, Lease lease, Outputs outputs, JobStore jobs) {
    this.job = job;
    this.lease = lease;
    this.outputs = outputs;
    this.jobs = jobs;
  }

  void add(Forecast forecast) {
    if (job.replyKey() != null) {
      waiting.add(forecast);
    }
  }

  /** What cannot be stored now keeps its place. */
  synchronized void store() {
    while (!waiting.isEmpty()) {
      List<Forecast> batch = waiting.stream().limit(BATCH).toList();
      ResultMessages messages = new ResultMessages(job);
      jobs.publish(
          lease,
          stored,
          batch.stream().map(one -> messages.of(ResultJson.series(one, outputs))).toList());
      batch.forEach(done -> waiting.remove());
      stored += batch.size();
    }
  }
}
