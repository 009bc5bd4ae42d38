package io.swarmcast.engine;

import io.swarmcast.core.DaemonThreads;
import io.swarmcast.kernel.Helpers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** Spreads one task's parts over the permits that no other task wants just now. */
record IdleThreads(ThreadPermits permits) implements Helpers {
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(DaemonThreads.named("helper"));

  @Override
  public void forEach(int count, IntConsumer part) {
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
            part.accept(index);
          }
        };
    List<CompletableFuture<Void>> helpers = new ArrayList<>();
    while (helpers.size() < count - 1 && permits.tryEnter()) {
      helpers.add(
          CompletableFuture.runAsync(work, THREADS)
              .whenComplete((done, failure) -> permits.leave()));
    }
    work.run();
    helpers.forEach(CompletableFuture::join);
  }

  @Override
  public int threads() {
    return permits.limit();
  }
}
