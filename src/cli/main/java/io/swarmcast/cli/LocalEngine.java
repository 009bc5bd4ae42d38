package io.swarmcast.cli;

import io.swarmcast.Job;
import io.swarmcast.Swarmcast;
import io.swarmcast.core.Scratch;
import io.swarmcast.core.Settings;
import io.swarmcast.folder.FolderWork;
import io.swarmcast.io.location.ConnectionException;
import io.swarmcast.io.location.Listing;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.location.StagedParts;
import io.swarmcast.job.JobSpec;
import io.swarmcast.report.JobOutput;
import io.swarmcast.report.OutputWork;
import io.swarmcast.report.Wanted;
import io.swarmcast.task.Workflow;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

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

  <R> R run(Workflow<R> workflow) {
    try (ProgressBar bar = new ProgressBar(terminal, quiet)) {
      // The scratch files go with the process.
      Job<R> job = engine().submit(workflow, new Scratch());
      bar.follow(job::progress);
      return job.await();
    }
  }

  /**
   * {@code files} are those that the command will write. Nodes write a large folder's forecasts to
   * a {@code destination} that is a folder themselves.
   */
  FinishedJob run(JobSpec spec, Input input, Set<String> files, @Nullable Location destination)
      throws IOException {
    Listing listing = spec.needsAllResults() ? null : input.listing(spec.settings()).orElse(null);
    if (listing == null) {
      Input.Read read = input.readAll(spec.settings(), spec.itemsOfItsModel());
      return FinishedJob.of(
          run(
              OutputWork.of(
                  spec.with(read.planning()), read.reading(), new Wanted(files, false, null))));
    }
    if (destination == null || !destination.isFolder()) {
      return FinishedJob.of(
          run(
              new FolderWork(spec, listing, new Wanted(files, false, null), series -> {})
                  .workflow()));
    }
    StagedParts parts = new StagedParts(destination.portable(), UUID.randomUUID().toString());
    Set<String> others = new HashSet<>(files);
    others.remove(JobOutput.FORECAST);
    // Ctrl-C waits for a commit that has begun.
    Object committing = new Object();
    Thread onExit =
        new Thread(
            () -> {
              synchronized (committing) {
                discard(parts);
              }
            },
            "swarmcast-unfinished-parts");
    Runtime.getRuntime().addShutdownHook(onExit);
    try {
      parts.open();
      JobOutput output =
          run(
              new FolderWork(spec, listing, new Wanted(others, false, parts), series -> {})
                  .workflow());
      if (output.summary().succeeded() > 0) {
        synchronized (committing) {
          parts.commit(output.parts(), () -> {});
        }
      }
      return FinishedJob.of(output);
    } finally {
      discard(parts);
      try {
        Runtime.getRuntime().removeShutdownHook(onExit);
      } catch (IllegalStateException exiting) {
        // The hook is at work.
      }
    }
  }

  private static void discard(StagedParts parts) {
    try {
      parts.discard();
    } catch (IOException | ConnectionException away) {
      // No reader sees the hidden folder.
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
