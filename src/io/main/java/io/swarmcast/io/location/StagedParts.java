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
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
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

  /** With a number of its own after it, this marks a commit that is under way. */
  private static final String COMMITTING = "_committing-";

  /** A bucket takes a request or two for each part. */
  private static final int REQUESTS_AT_ONCE = 16;

  interface Action {
    void on(String name) throws IOException;
  }

  private String hidden(String name) {
    return HIDDEN + run + "/" + name;
  }

  /** In the name of each of the run's parts. */
  private String tag() {
    return Text.format("-%08x", run.hashCode());
  }

  private Store.Folder store() {
    return (Store.Folder) Store.open(folder.location());
  }

  public void open() throws IOException {
    try (Store.Folder store = store()) {
      Destination.check(store, folder.location());
      store.put(hidden(OPEN), out -> {});
      // An earlier owner that froze in its commit finds this when it thaws.
      forEach(commitsIn(store), name -> store.delete(hidden(name)));
    }
  }

  /**
   * Gives the part's name. It throws where this node cannot reach the folder, or the run has ended.
   */
  public String write(int number, OutputTable rows) throws IOException {
    return Outages.waitedOut(() -> writeOnce(number, rows));
  }

  private String writeOnce(int number, OutputTable rows) throws IOException {
    String name =
        Text.format(
            "part-%05d%s%s.swarmcast.parquet",
            number, tag(), UUID.randomUUID().toString().substring(24));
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
   * Once it has begun, a cancel lets it end.
   *
   * @param checkOwner throws if the job is no longer the caller's
   */
  public void commit(List<String> parts, Runnable checkOwner) throws IOException {
    try (Store.Folder store = store()) {
      Destination.check(store, folder.location());
      // Listed before the check, so an owner that freezes here cannot remove its successor's parts.
      Set<String> earlier = visibleParts(store);
      List<String> moving = parts.stream().filter(name -> !earlier.contains(name)).toList();
      parts.forEach(earlier::remove);
      // Marked before the check too, so either a cancel sees the mark or the check sees the cancel.
      String mark = hidden(COMMITTING + UUID.randomUUID());
      store.put(mark, out -> {});
      try {
        checkOwner.run();
        if (!Set.copyOf(store.names(HIDDEN + run)).containsAll(moving)) {
          throw RefusedException.of(
              "%s: some of the job's parts were removed from %s. Run it again.",
              folder, HIDDEN + run);
        }
        if (!moving.isEmpty() || !earlier.isEmpty()) {
          requireMark(store, mark);
          store.delete(Destination.SUCCESS);
        }
        forEach(earlier, store::delete);
        forEach(moving, name -> store.move(hidden(name), name));
        requireMark(store, mark);
        if (!Set.copyOf(parts).containsAll(visibleParts(store))) {
          forEach(parts, store::delete);
          throw RefusedException.of(
              "%s: another run has written its result here at the same time. Give each a folder of its own.",
              folder);
        }
        store.put(
            Destination.SUCCESS,
            out -> out.write((String.join("\n", parts) + "\n").getBytes(UTF_8)));
        discard(store);
      } finally {
        store.delete(mark);
        store.delete(hidden(""));
      }
    }
  }

  private static Set<String> visibleParts(Store.Folder store) throws IOException {
    return store.names("").stream()
        .filter(Destination::isOwnPart)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static void requireMark(Store.Folder store, String mark) throws IOException {
    if (!store.exists(mark)) {
      throw new CancellationException("the job has another owner");
    }
  }

  private List<String> commitsIn(Store.Folder store) throws IOException {
    return store.names(HIDDEN + run).stream().filter(name -> name.startsWith(COMMITTING)).toList();
  }

  /**
   * Removes all that waits, and lets no node add more. It leaves a commit that is under way alone.
   */
  public void discard() throws IOException {
    try (Store.Folder store = store()) {
      if (commitsIn(store).isEmpty()) {
        discard(store);
      }
    }
  }

  /** Likewise, but a commit that stands still for so long has lost its owner, and is taken back. */
  public void discard(Duration patience) throws IOException, InterruptedException {
    try (Store.Folder store = store()) {
      List<Set<String>> seen = List.of();
      while (!commitsIn(store).isEmpty()) {
        List<Set<String>> now = List.of(Set.copyOf(store.names(HIDDEN + run)), visibleParts(store));
        if (now.equals(seen)) {
          takeBack(store);
        } else {
          seen = now;
          Thread.sleep(patience.toMillis());
        }
      }
      discard(store);
    }
  }

  private void takeBack(Store.Folder store) throws IOException {
    discard(store);
    if (!store.exists(Destination.SUCCESS)) {
      forEach(
          visibleParts(store).stream().filter(name -> name.contains(tag())).toList(),
          store::delete);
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
