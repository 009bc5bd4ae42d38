package io.swarmcast.io.location;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swarmcast.core.DaemonThreads;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.io.write.TableFormat;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;

/**
 * A folder's result that many nodes write, a part each. The parts wait in a hidden folder of their
 * run, each attempt under a name of its own, so a stale one replaces nothing. Only the job's owner
 * makes them the result, and only those that it has been told of.
 */
public record StagedParts(PortableFolder folder, String run) {
  private static final String HIDDEN = "_swarmcast-";

  /** While this file is among the parts, the run wants more. */
  private static final String OPEN = "_open";

  /** A bucket takes a request or two for each part. */
  private static final int REQUESTS_AT_ONCE = 16;

  interface Action {
    void on(String name) throws IOException;
  }

  private String hidden(String name) {
    return HIDDEN + run + "/" + name;
  }

  private Store.Folder store() {
    return (Store.Folder) Store.open(folder.location());
  }

  public void open() throws IOException {
    try (Store.Folder store = store()) {
      Destination.check(store, folder.location());
      store.put(hidden(OPEN), out -> {});
    }
  }

  /**
   * Gives the part's name. It throws where this node cannot reach the folder, or the run has ended.
   */
  public String write(int number, OutputTable rows) throws IOException {
    String name =
        Text.format(
            "part-%05d-%s.swarmcast.parquet", number, UUID.randomUUID().toString().substring(24));
    try (Store.Folder store = store()) {
      if (store.exists(hidden(OPEN))) {
        store.put(
            hidden(name),
            out -> {
              OutputStream buffered = new BufferedOutputStream(out);
              TableFormat.of(name).write(rows, buffered);
              buffered.flush();
            });
        // Whoever ends the run removes the mark first, and so cannot miss a part that passes here.
        if (store.exists(hidden(OPEN))) {
          return name;
        }
        store.delete(hidden(name));
        store.delete(hidden(""));
      }
    }
    throw ConnectionException.of(
        "%s cannot be written to from here, or its job has ended.", folder);
  }

  /**
   * Makes these parts the folder's result, which is whole once {@code _SUCCESS} lists them. The
   * earlier result goes first, so the two are never mixed. After a crash, it can be done again.
   *
   * @param checkOwner throws if the job is no longer the caller's
   */
  public void commit(List<String> parts, Runnable checkOwner) throws IOException {
    try (Store.Folder store = store()) {
      Destination.check(store, folder.location());
      // Listed before the check, so an owner that freezes here cannot remove its successor's parts.
      Set<String> earlier =
          store.names("").stream()
              .filter(Destination::isOwnPart)
              .collect(Collectors.toCollection(HashSet::new));
      List<String> moving = parts.stream().filter(name -> !earlier.contains(name)).toList();
      if (!Set.copyOf(store.names(HIDDEN + run)).containsAll(moving)) {
        throw RefusedException.of(
            "%s: some of the job's parts were removed from %s. Run it again.",
            folder, HIDDEN + run);
      }
      parts.forEach(earlier::remove);
      checkOwner.run();
      if (!moving.isEmpty() || !earlier.isEmpty()) {
        store.delete(Destination.SUCCESS);
      }
      forEach(earlier, store::delete);
      forEach(moving, name -> store.move(hidden(name), name));
      discard(store);
      checkOwner.run();
      store.put(
          Destination.SUCCESS, out -> out.write((String.join("\n", parts) + "\n").getBytes(UTF_8)));
    }
  }

  /** Removes all that waits, and lets no node add more. */
  public void discard() throws IOException {
    try (Store.Folder store = store()) {
      discard(store);
    }
  }

  private void discard(Store.Folder store) throws IOException {
    if (!store.names(HIDDEN + run).isEmpty()) {
      store.delete(hidden(OPEN));
      forEach(store.names(HIDDEN + run), name -> store.delete(hidden(name)));
      store.delete(hidden(""));
    }
  }

  static void forEach(Collection<String> names, Action action) throws IOException {
    ExecutorService threads =
        Executors.newFixedThreadPool(REQUESTS_AT_ONCE, DaemonThreads.named("parts"));
    try {
      List<Callable<String>> calls =
          names.stream()
              .<Callable<String>>map(
                  name ->
                      () -> {
                        action.on(name);
                        return name;
                      })
              .toList();
      for (Future<String> call : threads.invokeAll(calls)) {
        call.get();
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException refusal) {
        throw refusal;
      }
      throw new IOException("a part could not be moved or removed (" + e.getMessage() + ")", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } finally {
      threads.shutdownNow();
    }
  }
}
