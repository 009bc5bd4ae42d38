package io.swarmcast.cli;

import io.swarmcast.Job;
import io.swarmcast.Swarmcast;
import io.swarmcast.core.Scratch;
import io.swarmcast.core.Settings;
import io.swarmcast.job.Request;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** A command's own engine. It starts while the file is read, since both take a while when cold. */
final class LocalEngine implements AutoCloseable {
  private final CompletableFuture<Swarmcast> started;
  private final Terminal terminal;
  private final boolean quiet;

  LocalEngine(Settings settings, Terminal terminal, boolean quiet) {
    this.terminal = terminal;
    this.quiet = quiet;
    started =
        CompletableFuture.supplyAsync(
            () -> Swarmcast.start(settings), start -> new Thread(start, "swarmcast-start").start());
  }

  <R> R run(Request<R> request) {
    try (ProgressBar bar = new ProgressBar(terminal, quiet)) {
      // The scratch files go with the process.
      Job<R> job = engine().submit(request, new Scratch());
      bar.follow(job::progress);
      return job.await();
    }
  }

  private Swarmcast engine() {
    try {
      return started.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException refusal ? refusal : e;
    }
  }

  /** The result need not wait for tasks that a time limit left running. */
  @Override
  public void close() {
    var unused =
        started.thenAcceptAsync(
            Swarmcast::close, end -> new Thread(end, "swarmcast-closing").start());
  }
}
