package io.swarmcast.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import io.swarmcast.core.Settings;
import io.swarmcast.core.SharedValue;
import io.swarmcast.core.Version;
import io.swarmcast.engine.Engine;
import io.swarmcast.engine.EngineOptions;
import io.swarmcast.engine.Machine;
import io.swarmcast.engine.PoolStats;
import io.swarmcast.engine.WorkerPool;
import io.swarmcast.task.WorkUnit;
import io.swarmcast.wire.Wire;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Workers with more cores than the machine has, for {@code benchmarks/simulation}. They are real
 * cluster nodes. Work that is new to them runs on one real thread and is measured; when it comes
 * again, a stand-in core waits for as long and gives the same result.
 */
public final class StandInWorkers {
  /** The series are named s0, s1 and so on, and repeat after so many. */
  private static final int DISTINCT_SERIES = 500;

  private final Map<String, CompletableFuture<WorkerPool.Succeeded>> measured =
      new ConcurrentHashMap<>();
  private final Map<String, Integer> visits = new ConcurrentHashMap<>();
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final ActorSystem<WorkerPool.Command> realPool;

  private StandInWorkers(EngineOptions options) {
    realPool =
        ActorSystem.create(
            WorkerPool.create(new Machine(options), new PoolStats()),
            "real",
            Engine.akkaConfig(options));
  }

  /** The service's cluster port, the number of nodes, and the cores of each. */
  public static void main(String[] arguments) {
    Settings settings =
        Settings.defaults().with("engine.threads", 1).with("cluster.failure-timeout", "5m");
    EngineOptions options = EngineOptions.from(settings);
    StandInWorkers workers = new StandInWorkers(options);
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
                        options,
                        new Trainers(cores, () -> workers.pool(cores))))
            .limit(Integer.parseInt(arguments[1]))
            .toList();
    nodes.get(0).failure().join().printStackTrace();
  }

  private Behavior<WorkerPool.Command> pool(int cores) {
    PriorityQueue<Long> freeAt = new PriorityQueue<>(Collections.nCopies(cores, System.nanoTime()));
    IdentityHashMap<SharedValue, Long> digests = new IdentityHashMap<>();
    return Behaviors.receiveMessage(
        command -> {
          if (command instanceof WorkerPool.Submit submit) {
            CompletableFuture<WorkerPool.Succeeded> known =
                measured.computeIfAbsent(keyOf(submit, digests), key -> measure(submit));
            Runnable reply =
                () ->
                    submit
                        .replyTo()
                        .tell(
                            new WorkerPool.Succeeded(
                                submit.task(), known.join().result(), known.join().cost()));
            if (known.isDone()) {
              long end = Math.max(System.nanoTime(), freeAt.remove()) + known.join().cost().nanos();
              freeAt.add(end);
              var unused = clock.schedule(reply, end - System.nanoTime(), TimeUnit.NANOSECONDS);
            } else {
              var unused = known.thenRun(reply);
            }
          } else {
            digests.clear();
          }
          return Behaviors.same();
        });
  }

  private CompletableFuture<WorkerPool.Succeeded> measure(WorkerPool.Submit submit) {
    CompletableFuture<WorkerPool.Succeeded> result = new CompletableFuture<>();
    ActorRef<WorkerPool.Reply> listener =
        realPool.systemActorOf(
            Behaviors.<WorkerPool.Reply>receiveMessage(
                reply ->
                    reply instanceof WorkerPool.Succeeded success && result.complete(success)
                        ? Behaviors.stopped()
                        : Behaviors.same()),
            UUID.randomUUID().toString(),
            Props.empty());
    realPool.tell(new WorkerPool.Submit(0, submit.task(), listener));
    return result;
  }

  /**
   * A series' unit is known by its series and by how often that has come, and anything else by its
   * bytes.
   */
  private String keyOf(WorkerPool.Submit submit, IdentityHashMap<SharedValue, Long> digests) {
    String kind = submit.task().getClass().getName();
    if (submit.task() instanceof WorkUnit<?> unit && unit.subject().startsWith("s")) {
      return kind
          + Integer.parseInt(unit.subject().substring(1)) % DISTINCT_SERIES
          + "/"
          + visits.merge(submit.job() + kind + unit.subject(), 1, Integer::sum);
    }
    return kind
        + checksum(
            Wire.encode(
                submit.task(),
                part -> digests.computeIfAbsent(part, unseen -> checksum(Wire.encode(part))),
                null));
  }

  private static long checksum(byte[] bytes) {
    CRC32 sum = new CRC32();
    sum.update(bytes);
    return sum.getValue();
  }
}
