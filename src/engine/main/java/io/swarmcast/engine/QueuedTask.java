package io.swarmcast.engine;

import io.swarmcast.task.Task;
import io.swarmcast.task.Visit;

/** A task, a unit or a visit on its way through the pool. */
final class QueuedTask {
  private final WorkerPool.Submit request;
  private volatile boolean dropped;
  private volatile boolean express;
  private boolean free;
  private int crashes;
  private int losses;

  QueuedTask(WorkerPool.Submit request) {
    this.request = request;
  }

  WorkerPool.Submit request() {
    return request;
  }

  long job() {
    return request.job();
  }

  Class<?> kind() {
    return request.task().getClass();
  }

  void drop() {
    dropped = true;
  }

  boolean isDropped() {
    return dropped;
  }

  void setExpress(boolean value) {
    express = value;
  }

  boolean isExpress() {
    return express;
  }

  /** Returns the number of crashes so far. */
  int crashed() {
    return ++crashes;
  }

  /** Counts as a crash. */
  int lostItsNode() {
    losses++;
    return crashed();
  }

  /** Machines do fail, so one loss casts no doubt on all that a node held. */
  boolean isSuspect() {
    return losses > 1;
  }

  boolean isTask() {
    return request.task() instanceof Task<?>;
  }

  boolean isVisit() {
    return request.task() instanceof Visit<?>;
  }

  Visit<?> visit() {
    return (Visit<?>) request.task();
  }

  /** Marks a unit that any node may have. */
  void setFree() {
    free = true;
  }

  boolean isFree() {
    return free;
  }
}
