package io.swarmcast.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.Version;
import io.swarmcast.engine.EngineOptions;
import io.swarmcast.engine.WorkerPool;
import io.swarmcast.task.Cost;
import io.swarmcast.task.DirectRunner;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.PartitionId;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Shelf;
import io.swarmcast.task.Visit;
import io.swarmcast.task.Work;
import io.swarmcast.task.WorkUnit;
import io.swarmcast.task.Workflow;
import io.swarmcast.wire.Wire;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Workers with more cores than the machine has, for {@code benchmarks/simulation}. They are real
 * cluster nodes. Work that is new to them runs on one real thread, and its steps are timed. When it
 * comes again, stand-in cores wait for as long and give the same answer. All files of the job's
 * folder are links to one, so the partitions of each repeat those of the first.
 */
public final class StandInWorkers {
  /** Steps that run side by side, or the one between them that a partition's actor does itself. */
  private record Phase(long[] nanos, boolean ofTheActor) {}

  private record Measured(List<Phase> phases, Object result) {
    long nanos() {
      return phases.stream().flatMapToLong(phase -> LongStream.of(phase.nanos)).sum();
    }
  }

  /** Those files hold the series that the report plots, whose answers are larger. */
  private static final int PLOTTED_FILES = 2;

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final Path destination;
  private final Map<String, CompletableFuture<Measured>> measured = new ConcurrentHashMap<>();

  /**
   * By a partition's place in its file: what a node that lacks it must do first, by the moves that
   * this makes.
   */
  private final Map<Integer, NavigableMap<Integer, List<Phase>>> replays =
      new ConcurrentHashMap<>();

  private final ExecutorService realCore = Executors.newSingleThreadExecutor();
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final AtomicInteger parts = new AtomicInteger();
  private final AtomicInteger moves = new AtomicInteger();
  private Shelf shelf = new Shelf();
  private long job;

  private StandInWorkers(Path destination) {
    this.destination = destination;
  }

  /**
   * The service's cluster port, the number of nodes, the cores of each, and the job's destination.
   */
  public static void main(String[] arguments) {
    Settings settings =
        Settings.defaults().with("engine.threads", 1).with("cluster.failure-timeout", "5m");
    StandInWorkers workers = new StandInWorkers(Path.of(arguments[3]));
    Endpoint service = new Endpoint("127.0.0.1", Integer.parseInt(arguments[0]));
    int cores = Integer.parseInt(arguments[2]);
    List<WorkerNode> nodes =
        Stream.generate(
                () ->
                    new WorkerNode(
                        service,
                        null,
                        settings,
                        Map.of(),
                        Version.current(),
                        EngineOptions.from(settings),
                        new Trainers(cores, () -> workers.new Cores(cores).pool())))
            .limit(Integer.parseInt(arguments[1]))
            .toList();
    nodes.get(0).failure().join().printStackTrace();
  }

  /** The first job is timed on a cold JVM, so the second is timed again. */
  private synchronized void enter(long number) {
    if (number > job) {
      job = number;
      moves.set(0);
      if (number == 2) {
        measured.clear();
        shelf.close();
        shelf = new Shelf();
      }
    }
  }

  private CompletableFuture<Measured> measured(Work work) {
    String key;
    if (work instanceof Visit<?> visit) {
      int made = visit.skipped() + visit.moves().size();
      moves.accumulateAndGet(made, Math::max);
      String question = visit.question().getClass().getSimpleName();
      key =
          isProbe(visit)
              ? "probe"
              : made
                  + question
                  + "/"
                  + visit.partition().index()
                  + "/"
                  + (question.equals("Looking")
                      ? visit.partition().origin()
                      : question.equals("Asking")
                          ? Math.min(PLOTTED_FILES, visit.partition().origin())
                          : 0);
    } else {
      key = moves.get() + field(work, "key").toString();
    }
    return measured.computeIfAbsent(
        key,
        unseen ->
            CompletableFuture.supplyAsync(
                () ->
                    work instanceof Visit<?> visit
                        ? measure(visit)
                        : measure(((WorkUnit<?>) work).plan()),
                realCore));
  }

  /** The reading of the first file with the last, which keeps no series. */
  private static boolean isProbe(Visit<?> visit) {
    return visit.partition().isWhole() && ((long[]) field(visit.origin(), "only")).length > 0;
  }

  private static <T> T timed(Supplier<T> step, LongConsumer nanos) {
    long start = THREADS.getCurrentThreadCpuTime();
    T result = step.get();
    nanos.accept(THREADS.getCurrentThreadCpuTime() - start);
    return result;
  }

  private <S> Measured measure(Visit<S> given) {
    int index = given.partition().index();
    Visit<S> visit =
        new Visit<>(
            new PartitionId(0, index),
            given.origin(),
            given.skipped(),
            given.moves(),
            given.question(),
            given.size(),
            Visit.Rest.DISK,
            false);
    int before = shelf.find(visit.partition()).map(Shelf.Held::moves).orElse(0);
    // Another file's copy of this partition has made the last moves, and they are not to be timed
    // as free.
    if (before == visit.keptMoves()
        && given.question().getClass().getSimpleName().equals("Asking")) {
      Measured first =
          measured.entrySet().stream()
              .filter(
                  one -> one.getKey().contains("Asking/" + index + "/") && one.getValue().isDone())
              .findFirst()
              .orElseThrow()
              .getValue()
              .join();
      Measured own = run(visit);
      List<Phase> phases = new ArrayList<>(first.phases.subList(0, first.phases.size() - 1));
      phases.addAll(own.phases);
      return new Measured(phases, own.result);
    }
    Measured made = run(visit);
    if (visit.keptMoves() > before || (index < 0 && !isProbe(visit))) {
      replays
          .computeIfAbsent(index, unseen -> new ConcurrentSkipListMap<>())
          .put(visit.keptMoves(), made.phases);
    }
    return made;
  }

  private <S> Measured run(Visit<S> visit) {
    List<Phase> phases = new ArrayList<>();
    LongConsumer ofTheActor = nanos -> phases.add(new Phase(new long[] {nanos}, true));
    Workflow<S> rest = timed(() -> visit.start(shelf), ofTheActor);
    while (rest instanceof Workflow.Stage<?, S> stage) {
      rest = after(stage, phases, ofTheActor);
    }
    S answer = ((Workflow.Finished<S>) rest).result();
    partOf(answer)
        .ifPresent(name -> link(staged().resolve(name), destination.resolveSibling(name)));
    return new Measured(phases, answer);
  }

  private static <T, S> Workflow<S> after(
      Workflow.Stage<T, S> stage, List<Phase> phases, LongConsumer ofTheActor) {
    LongStream.Builder nanos = LongStream.builder();
    List<Outcome<T>> outcomes =
        stage.units().stream()
            .<Outcome<T>>map(
                unit ->
                    new Outcome.Completed<>(
                        timed(() -> DirectRunner.run(((WorkUnit<T>) unit).plan()), nanos)))
            .toList();
    phases.add(new Phase(nanos.build().toArray(), false));
    return timed(() -> stage.next().apply(outcomes), ofTheActor);
  }

  /** A group's tasks run side by side, each on one core. From a search on, all runs on one. */
  private static <T> Measured measure(Plan<T> plan) {
    List<Phase> phases = new ArrayList<>();
    Plan<T> rest = plan;
    while (rest instanceof Plan.Compute<?, T> compute) {
      rest = after(compute, phases);
    }
    Plan<T> last = rest;
    return new Measured(
        phases,
        timed(
            () -> DirectRunner.run(last),
            nanos -> phases.add(new Phase(new long[] {nanos}, false))));
  }

  private static <R, T> Plan<T> after(Plan.Compute<R, T> step, List<Phase> phases) {
    LongStream.Builder nanos = LongStream.builder();
    List<R> results =
        step.tasks().stream()
            .map(task -> timed(() -> DirectRunner.<R>run(Plan.run(task)), nanos))
            .toList();
    phases.add(new Phase(nanos.build().toArray(), false));
    return timed(
        () -> step.next().apply(results), own -> phases.add(new Phase(new long[] {own}, false)));
  }

  private static Object field(Object owner, String name) {
    try {
      java.lang.reflect.Field field = owner.getClass().getDeclaredField(name);
      field.setAccessible(true);
      return field.get(owner);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  private static Optional<String> partOf(Object answer) {
    return answer.getClass().getSimpleName().equals("ForecastDigest")
        ? Optional.of((String) field(field(answer, "pieces"), "part"))
        : Optional.empty();
  }

  private Path staged() {
    return destination.resolve(
        Stream.of(destination.toFile().list())
            .filter(name -> name.startsWith("_swarmcast-"))
            .findFirst()
            .orElseThrow());
  }

  private static void link(Path existing, Path name) {
    try {
      Files.createLink(name, existing);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The measured answer as this partition's: with other ids, or with a part of its own. */
  private Object copyFor(Work work, Object answer) {
    if (work instanceof Visit<?> visit && visit.partition().isWhole()) {
      Object copy = Wire.decode(Wire.encode(answer));
      long[] ids = (long[]) field(copy, "ids");
      Arrays.setAll(ids, at -> new Seed(ids[at]).with(visit.partition().origin()).value());
      return copy;
    }
    return partOf(answer)
        .map(
            name -> {
              // Of the same length, since it replaces the other in the encoded answer.
              String own =
                  name.replaceFirst(
                      "\\w{12}(?=\\.)", Text.format("%012x", parts.incrementAndGet()));
              link(destination.resolveSibling(name), staged().resolve(own));
              return Wire.decode(
                  new String(Wire.encode(answer), ISO_8859_1)
                      .replace(name, own)
                      .getBytes(ISO_8859_1));
            })
        .orElse(answer);
  }

  /** One node's stand-in cores. Only the clock's thread uses them. */
  private final class Cores {
    private final PriorityQueue<Long> freeAt;
    private final Map<PartitionId, Integer> held = new HashMap<>();

    Cores(int count) {
      freeAt = new PriorityQueue<>(Collections.nCopies(count, System.nanoTime()));
    }

    Behavior<WorkerPool.Command> pool() {
      return Behaviors.receiveMessage(
          command -> {
            if (command instanceof WorkerPool.Submit submit) {
              enter(submit.job());
              var unused =
                  measured(submit.task())
                      .whenCompleteAsync(
                          (made, failure) -> {
                            if (failure != null) {
                              failure.printStackTrace();
                              System.exit(1);
                            }
                            Runnable reply =
                                () ->
                                    submit
                                        .replyTo()
                                        .tell(
                                            new WorkerPool.Succeeded(
                                                submit.task(),
                                                new Outcome.Completed<>(
                                                    copyFor(submit.task(), made.result)),
                                                new Cost(made.nanos(), 1)));
                            play(
                                submit.job() < 3
                                    ? Collections.emptyIterator()
                                    : Stream.concat(replayOf(submit.task()), made.phases.stream())
                                        .iterator(),
                                reply);
                          },
                          clock);
            } else {
              clock.execute(held::clear);
            }
            return Behaviors.same();
          });
    }

    /**
     * What a node does again for a partition that it has taken from another. It takes time, and
     * does not count as work.
     */
    private Stream<Phase> replayOf(Work work) {
      if (!(work instanceof Visit<?> visit)) {
        return Stream.empty();
      }
      boolean mustRead =
          held.put(PartitionId.whole(visit.partition().origin()), 0) == null
              && !visit.partition().isWhole();
      int made = held.getOrDefault(visit.partition(), 0);
      held.put(visit.partition(), visit.keptMoves());
      Stream<List<Phase>> earlier =
          replays
              .getOrDefault(visit.partition().index(), Collections.emptyNavigableMap())
              .tailMap(made, false)
              .headMap(Math.max(made, visit.keptMoves()), true)
              .values()
              .stream()
              .filter(phases -> !phases.get(0).equals(measured(visit).join().phases.get(0)));
      return Stream.concat(mustRead ? replays.get(-1).values().stream() : Stream.empty(), earlier)
          .flatMap(List::stream);
    }

    private void play(Iterator<Phase> phases, Runnable reply) {
      if (!phases.hasNext()) {
        reply.run();
        return;
      }
      Phase phase = phases.next();
      long now = System.nanoTime();
      long end = now;
      for (long nanos : phase.nanos) {
        long done = Math.max(now, freeAt.remove()) + nanos;
        freeAt.add(done);
        // The actor does not queue, and training makes room for it.
        end = Math.max(end, phase.ofTheActor ? now + nanos : done);
      }
      var unused = clock.schedule(() -> play(phases, reply), end - now, TimeUnit.NANOSECONDS);
    }
  }
}
