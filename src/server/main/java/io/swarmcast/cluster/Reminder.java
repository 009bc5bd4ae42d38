package io.swarmcast.cluster;

import akka.actor.typed.ActorRef;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;

/**
 * A message that is sent after a few milliseconds, unless it is cancelled. Akka's timers would need
 * a thread that wakes a hundred times a second for that, even on an idle node.
 */
record Reminder(CompletableFuture<Void> due) {
  static final Reminder NONE = new Reminder(CompletableFuture.completedFuture(null));

  /** One for all, since a stack trace costs more than the message. */
  private static final CompletionException CANCELLED = new CompletionException(null);

  static <T> Reminder after(Duration delay, ActorRef<T> actor, T message) {
    CompletableFuture<Void> due = new CompletableFuture<>();
    var unused =
        due.completeOnTimeout(null, delay.toNanos(), TimeUnit.NANOSECONDS)
            .thenRun(() -> actor.tell(message));
    return new Reminder(due);
  }

  boolean isPending() {
    return !due.isDone();
  }

  void cancel() {
    due.completeExceptionally(CANCELLED);
  }
}
