package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.Text;
import io.swarmcast.task.Task;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Holds the tasks of all jobs, and hands them to workers here and on other nodes as those make
 * room. Jobs take turns. When several compete, the newest gets half the threads at once, through
 * express workers, so that a small job never waits for a large one's long tasks.
 */
public final class WorkerPool extends AbstractBehavior<WorkerPool.Command> {
  /** What the pool can be told. */
  public sealed interface Command {}

  /** Queues a task. */
  public record Submit(long job, Task<?> task, ActorRef<? super Reply> replyTo)
      implements Command {}

  /** Forgets a job's waiting tasks, and ends its running ones at their next checkpoint. */
  public record Drop(long job) implements Command {}

  /** A node is ready for tasks. */
  public record Attach(Node node) implements Command {}

  /**
   * A node is gone, and its tasks go to others. Unless it left in good order, one of them may have
   * killed it.
   */
  public record Detach(Node node, boolean orderly) implements Command {}

  /** Some of a node's tasks have ended. */
  public record Answered(Node node, List<Node.Answer> answers) implements Command {}

  record Finished(ActorRef<Worker.Run> worker, @Nullable Object result, long nanos)
      implements Command {}

  /** The answer to a {@link Submit}. */
  public sealed interface Reply extends SeriesSupervisor.Command {
    Task<?> task();
  }

  /** A task's result, and its CPU time. */
  public record Succeeded(Task<?> task, Object result, long nanos) implements Reply {}

  /** A task crashed as often as it may. */
  public record GaveUp(Task<?> task, String reason) implements Reply {}

  /** With two workers to a thread, the next task is already waiting when one ends. */
  private static final int WORKERS_A_THREAD = 2;

  /** For express tasks whose job is no longer the newest, and which go on as regular ones. */
  private static final int SPARE_EXPRESS_WORKERS = 4;

  /** A single thread cannot be halved, so it is lent only to a job that is younger than this. */
  private static final long SMALL_JOB_NANOS = 2_000_000_000;

  private static final AtomicBoolean WARNED = new AtomicBoolean();

  private final EngineOptions options;
  private final PoolStats poolStats;
  private final ThreadPermits cores;
  private final MemoryBudget memoryBudget = new MemoryBudget(Runtime.getRuntime().maxMemory() / 4);
  private final int expressThreads;
  private final FairQueue<Long, QueuedTask> waiting = new FairQueue<>();

  /**
   * Tasks that were on a node when it was lost. Each runs alone on a node, so that a killer takes
   * no others with it.
   */
  private final Deque<QueuedTask> suspects = new ArrayDeque<>();

  private final ActiveJobs active = new ActiveJobs();
  private final Deque<ActorRef<Worker.Run>> freeRegular = new ArrayDeque<>();
  private final Deque<ActorRef<Worker.Run>> freeExpress = new ArrayDeque<>();
  private final Set<ActorRef<?>> express = new HashSet<>();
  private final Map<ActorRef<?>, QueuedTask> running = new HashMap<>();
  private final Map<Node, NodeLoad> nodes = new LinkedHashMap<>();
  private long assigned;

  public static Behavior<Command> create(EngineOptions options, PoolStats poolStats) {
    return Behaviors.setup(context -> new WorkerPool(context, options, poolStats));
  }

  private WorkerPool(ActorContext<Command> context, EngineOptions options, PoolStats poolStats) {
    super(context);
    this.options = options;
    this.poolStats = poolStats;
    cores = new ThreadPermits(options.threads());
    expressThreads = options.expressThreads();
    options
        .kernels()
        .warning()
        .filter(warning -> options.threads() > 0 && !WARNED.getAndSet(true))
        .ifPresent(LoggerFactory.getLogger("io.swarmcast")::warn);
    poolStats.joined(PoolStats.LOCAL, options.threads());
    context.spawnAnonymous(endingTasksOnStop());
    IntStream.range(0, WORKERS_A_THREAD * options.threads()).forEach(i -> hire(false));
    IntStream.range(0, expressThreads == 0 ? 0 : expressThreads + SPARE_EXPRESS_WORKERS)
        .forEach(i -> hire(true));
  }

  private void hire(boolean isExpress) {
    ActorRef<Worker.Run> worker =
        getContext()
            .spawnAnonymous(
                Worker.create(
                    getContext().getSelf(), options.kernels().kernels(), cores, memoryBudget),
                DispatcherSelector.fromConfig(
                    isExpress ? "swarmcast-express" : "swarmcast-training"));
    getContext().watch(worker);
    if (isExpress) {
      express.add(worker);
    }
    (isExpress ? freeExpress : freeRegular).add(worker);
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onAnyMessage(this::onCommand)
        .onSignal(ChildFailed.class, this::onCrash)
        .build();
  }

  private Behavior<Command> onCommand(Command command) {
    if (command instanceof Submit request) {
      active.opened(request.job());
      waiting.addLast(request.job(), new QueuedTask(request));
    } else if (command instanceof Finished finished) {
      QueuedTask queuedTask = requireNonNull(running.remove(finished.worker()));
      (express.contains(finished.worker()) ? freeExpress : freeRegular).add(finished.worker());
      close(queuedTask, PoolStats.LOCAL, finished.result(), finished.nanos(), "");
    } else if (command instanceof Answered answered) {
      onAnswered(answered);
    } else if (command instanceof Drop drop) {
      waiting.drop(drop.job());
      suspects.removeIf(queuedTask -> queuedTask.job() == drop.job());
      active.drop(drop.job());
      running.values().stream()
          .filter(queuedTask -> queuedTask.job() == drop.job())
          .forEach(QueuedTask::drop);
      nodes.values().forEach(load -> load.drop(drop.job()));
    } else if (command instanceof Attach attach) {
      nodes.put(attach.node(), new NodeLoad(attach.node()));
      poolStats.joined(attach.node().name(), attach.node().threads());
    } else if (command instanceof Detach detach && nodes.containsKey(detach.node())) {
      takeBack(nodes.remove(detach.node()), detach.orderly());
      // Its successor at the same address may be here already.
      if (nodes.keySet().stream().noneMatch(node -> node.name().equals(detach.node().name()))) {
        poolStats.left(detach.node().name());
      }
    }
    return dispatch();
  }

  private void takeBack(NodeLoad load, boolean orderly) {
    List<QueuedTask> held = load.tasks();
    for (QueuedTask queuedTask : held) {
      int crashes = orderly ? 0 : queuedTask.lostItsNode();
      // Only a task that was alone on its node can be blamed.
      if (held.size() == 1 && crashes >= options.attempts()) {
        close(
            queuedTask,
            load.name(),
            null,
            0,
            "a task failed "
                + Text.count(crashes, "time")
                + ", and its worker was lost with it. Give the workers more memory, or the series fewer values");
      } else if (queuedTask.isSuspect()) {
        suspects.add(queuedTask);
      } else {
        waiting.addFirst(queuedTask.job(), queuedTask);
      }
    }
  }

  private void onAnswered(Answered answered) {
    NodeLoad load = nodes.get(answered.node());
    for (Node.Answer answer : answered.answers()) {
      QueuedTask queuedTask = load == null ? null : load.remove(answer.number());
      if (queuedTask != null) {
        close(
            queuedTask, answered.node().name(), answer.result(), answer.nanos(), answer.failure());
      }
    }
  }

  private void close(
      QueuedTask queuedTask, String node, @Nullable Object result, long nanos, String failure) {
    if (!queuedTask.isDropped()) {
      Submit request = queuedTask.request();
      active.closed(queuedTask, nanos);
      poolStats.finished(node, nanos);
      request
          .replyTo()
          .tell(
              result == null
                  ? new GaveUp(request.task(), failure)
                  : new Succeeded(request.task(), result, nanos));
    }
  }

  private Behavior<Command> onCrash(ChildFailed crash) {
    QueuedTask queuedTask = requireNonNull(running.remove(crash.getRef()));
    int crashes = queuedTask.crashed();
    queuedTask.setExpress(false);
    if (crashes < options.attempts() && !queuedTask.isDropped()) {
      waiting.addFirst(queuedTask.job(), queuedTask);
    } else {
      close(
          queuedTask,
          PoolStats.LOCAL,
          null,
          0,
          "a task failed "
              + Text.count(crashes, "time")
              + ": "
              + FailureMessages.of(crash.getCause()));
    }
    hire(express.remove(crash.getRef()));
    return dispatch();
  }

  /** The pool would learn of its own stop only after its workers', which wait for their tasks. */
  private Behavior<Void> endingTasksOnStop() {
    return Behaviors.receive(Void.class)
        .onSignal(
            PostStop.class,
            stop -> {
              cores.close();
              return Behaviors.same();
            })
        .build();
  }

  private Behavior<Command> dispatch() {
    trySuspects();
    if (waiting.size() > 0) {
      Long favoured = active.newest(options.threads() == 1 ? SMALL_JOB_NANOS : Long.MAX_VALUE);
      if (favoured != null) {
        fillExpress(favoured);
      }
      // The favoured job gets a regular worker only where that has a thread to itself.
      fill(freeRegular, () -> waiting.pollExcept(favoured));
      fill(
          freeRegular,
          () ->
              freeRegular.size() > options.threads() + expressThreads
                  ? waiting.pollExcept(null)
                  : null);
      fillNodes(favoured);
    }
    poolStats.queued(waiting.size() + suspects.size());
    poolStats.holds(PoolStats.LOCAL, running.size());
    nodes.forEach((node, load) -> poolStats.holds(node.name(), load.size()));
    return this;
  }

  private void trySuspects() {
    if (nodes.isEmpty() && options.threads() > 0) {
      suspects.forEach(queuedTask -> waiting.addFirst(queuedTask.job(), queuedTask));
      suspects.clear();
    }
    NodeLoad proving = provingNode();
    if (proving != null && proving.size() == 0) {
      proving.add(assigned++, suspects.remove(), 0);
      proving.send();
    }
  }

  /** The node that is kept free for suspects, while there are any. */
  private @Nullable NodeLoad provingNode() {
    return suspects.isEmpty() || nodes.isEmpty() ? null : nodes.values().iterator().next();
  }

  private void fillExpress(long favoured) {
    List<QueuedTask> held = express.stream().map(running::get).filter(Objects::nonNull).toList();
    held.forEach(queuedTask -> queuedTask.setExpress(queuedTask.job() == favoured));
    AtomicLong room =
        new AtomicLong(expressThreads - held.stream().filter(QueuedTask::isExpress).count());
    fill(
        freeExpress,
        () -> {
          QueuedTask queuedTask = room.getAndDecrement() > 0 ? waiting.poll(favoured) : null;
          if (queuedTask != null) {
            queuedTask.setExpress(true);
          }
          return queuedTask;
        });
  }

  private void fill(Deque<ActorRef<Worker.Run>> free, Supplier<@Nullable QueuedTask> next) {
    while (!free.isEmpty()) {
      QueuedTask queuedTask = next.get();
      if (queuedTask == null) {
        return;
      }
      ActorRef<Worker.Run> worker = free.remove();
      running.put(worker, queuedTask);
      worker.tell(new Worker.Run(queuedTask));
    }
  }

  private void fillNodes(@Nullable Long favoured) {
    List<NodeLoad> open =
        nodes.values().stream()
            .filter(load -> !load.equals(provingNode()) && !load.holdsASuspect())
            .toList();
    while (waiting.size() > 0 && !open.isEmpty()) {
      NodeLoad emptiest = Collections.min(open, Comparator.comparingDouble(NodeLoad::fullness));
      if (emptiest.fullness() >= 1) {
        break;
      }
      QueuedTask queuedTask = requireNonNull(waiting.pollExcept(null));
      emptiest.add(assigned++, queuedTask, active.expectedNanos(queuedTask));
    }
    // A node that is full of long tasks still has its own express workers.
    for (NodeLoad load : open) {
      QueuedTask queuedTask =
          favoured == null || load.holds(favoured) ? null : waiting.poll(favoured);
      if (queuedTask != null) {
        load.add(assigned++, queuedTask, active.expectedNanos(queuedTask));
      }
      load.send();
    }
  }
}
