package io.swarmcast.service.http;

import akka.http.javadsl.model.HttpResponse;
import io.swarmcast.core.DaemonThreads;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * A few threads for one kind of long request, so that it never delays a status or a probe. Work for
 * a client that has gone is stopped.
 */
final class SlowWork implements AutoCloseable {
  private final String name;
  private final ThreadPoolExecutor threads;

  SlowWork(String name, int atOnce, int waiting) {
    this.name = name;
    threads =
        new ThreadPoolExecutor(
            atOnce,
            atOnce,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(waiting),
            DaemonThreads.named(name));
  }

  CompletionStage<HttpResponse> answer(Supplier<HttpResponse> work, Connection connection) {
    CompletableFuture<HttpResponse> answer = new CompletableFuture<>();
    FutureTask<Boolean> task =
        new FutureTask<>(
            () -> {
              try {
                return answer.complete(work.get());
              } catch (RuntimeException | Error e) {
                return answer.completeExceptionally(e);
              }
            });
    try {
      threads.execute(task);
    } catch (RejectedExecutionException e) {
      throw threads.isShutdown()
          ? e
          : Refusal.tryLater(429, "too many " + name + "s are waiting. Ask again later.");
    }
    Runnable stopWatching =
        connection.whenLeft(
            () -> {
              answer.completeExceptionally(
                  new Refusal(400, "the connection was closed before the answer. Keep it open."));
              task.cancel(true);
              threads.remove(task);
            });
    return answer.whenComplete((response, failure) -> stopWatching.run());
  }

  @Override
  public void close() {
    DaemonThreads.stop(threads);
  }
}
