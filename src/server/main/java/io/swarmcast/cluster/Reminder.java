package io.swarmcast.cluster;

import akka.actor.typed.ActorRef;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * A message that is sent after a few milliseconds, unless it is cancelled. Akka's timers would need
 * a thread that wakes a hundred times a second for that, even on an idle node.
 */
record Reminder(CompletableFuture<Boolean> due) {
  static final Reminder NONE = new Reminder(CompletableFuture.completedFuture(false));

  static <T> Reminder after(Duration delay, ActorRef<T> actor, T message) {
    CompletableFuture<Boolean> due = new CompletableFuture<>();
    var unused =
        due.completeOnTimeout(true, delay.toNanos(), TimeUnit.NANOSECONDS)
            .thenAccept(
                wanted -> {
                  if (wanted) {
                    actor.tell(message);
                  }
                });
    return new Reminder(due);
  }

  boolean isPending() {
    return !due.isDone();
  }

  void cancel() {
    due.complete(false);
  }
}
