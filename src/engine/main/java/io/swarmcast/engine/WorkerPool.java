package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.Text;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Work;
import io.swarmcast.task.WorkUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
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
 * Holds the units and the tasks of all jobs, and hands them out here and to other nodes as those
 * make room. A unit's tasks stay on its node, unless its stage has too few units to fill all
 * threads. Jobs take turns. When several compete, the newest gets half the threads at once, through
 * express workers, so that a small job never waits for a large one's long tasks.
 */
public final class WorkerPool extends AbstractBehavior<WorkerPool.Command> {
  /** What the pool can be told. */
  public sealed interface Command {}

  /** Queues a task or a unit. A unit's result is its {@link Outcome}. */
  public record Submit(long job, Work task, ActorRef<? super Reply> replyTo) implements Command {}

  /** Queues the units of a stage that has {@code size} in all. */
  record SubmitStage(
      long job, int size, List<? extends WorkUnit<?>> units, ActorRef<? super Reply> replyTo)
      implements Command {}

  /** A search in a unit on a node has moved on. */
  public record Progressed(Node node, long number, SearchTrace trace) implements Command {}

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
    Work task();
  }

  /** The result, and the tasks and the CPU time that it took. */
  public record Succeeded(Work task, Object result, Cost cost) implements Reply {}

  /** News of a unit that goes on. */
  public record Searched(Work task, SearchTrace trace) implements Reply {}

  /** A task crashed as often as it may. */
  public record GaveUp(Work task, String reason) implements Reply {}

  /** With two workers to a thread, the next task is already waiting when one ends. */
  private static final int WORKERS_A_THREAD = 2;

  /** For express tasks whose job is no longer the newest, and which go on as regular ones. */
  private static final int SPARE_EXPRESS_WORKERS = 4;

  /** A single thread cannot be halved, so it is lent only to a job that is younger than this. */
  private static final long SMALL_JOB_NANOS = 2_000_000_000;

  private static final AtomicBoolean WARNED = new AtomicBoolean();

  private final EngineOptions options;
  private final PoolStats poolStats;
  private final Machine machine;
  private final AtomicBoolean closed = new AtomicBoolean();
  private final int expressThreads;
  private final FairQueue<Long, QueuedTask> waiting = new FairQueue<>();

  private final FairQueue<Long, QueuedTask> waitingUnits = new FairQueue<>();

  private final ActiveJobs active = new ActiveJobs();
  private final Deque<ActorRef<Worker.Run>> freeRegular = new ArrayDeque<>();
  private final Deque<ActorRef<Worker.Run>> freeExpress = new ArrayDeque<>();
  private final Set<ActorRef<?>> express = new HashSet<>();
  private final Map<ActorRef<?>, QueuedTask> running = new HashMap<>();
  private final RemoteNodes nodes = new RemoteNodes(active);
  private final Supervisors supervisors;

  public static Behavior<Command> create(Machine machine, PoolStats poolStats) {
    return Behaviors.setup(context -> new WorkerPool(context, machine, poolStats));
  }

  private WorkerPool(ActorContext<Command> context, Machine machine, PoolStats poolStats) {
    super(context);
    this.machine = machine;
    options = machine.options;
    supervisors = new Supervisors(context);
    this.poolStats = poolStats;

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
                Worker.create(getContext().getSelf(), options.kernels().kernels(), machine, closed),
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
        .onSignal(Terminated.class, this::onChildEnded)
        .build();
  }

  private Behavior<Command> onCommand(Command command) {
    if (command instanceof Submit request) {
      queue(request);
    } else if (command instanceof SubmitStage stage) {
      int parallelism = stage.units().stream().mapToInt(WorkUnit::parallelism).max().orElse(1);
      active.entered(stage.job(), new ActiveJobs.StageShape(stage.size(), parallelism));
      stage.units().forEach(unit -> queue(new Submit(stage.job(), unit, stage.replyTo())));
    } else if (command instanceof Finished finished) {
      QueuedTask queuedTask = requireNonNull(running.remove(finished.worker()));
      (express.contains(finished.worker()) ? freeExpress : freeRegular).add(finished.worker());
      close(queuedTask, PoolStats.LOCAL, finished.result(), new Cost(finished.nanos(), 1), "");
    } else if (command instanceof Answered answered) {
      onAnswered(answered);
    } else if (command instanceof Progressed progressed) {
      NodeLoad load = nodes.loadOf(progressed.node());
      QueuedTask unit = load == null ? null : load.find(progressed.number());
      if (unit != null) {
        unit.request().replyTo().tell(new Searched(unit.request().task(), progressed.trace()));
      }
    } else if (command instanceof Drop drop) {
      drop(drop.job());
    } else if (command instanceof Attach attach) {
      nodes.attach(attach.node());
      poolStats.joined(attach.node().name(), attach.node().threads());
    } else if (command instanceof Detach detach && nodes.loadOf(detach.node()) != null) {
      takeBack(detach);
    }
    return dispatch();
  }

  private void queue(Submit request) {
    if (!supervisors.isDropped(request.replyTo())) {
      QueuedTask queuedTask = new QueuedTask(request);
      active.opened(request.job());
      queueOf(queuedTask).addLast(request.job(), queuedTask);
    }
  }

  private FairQueue<Long, QueuedTask> queueOf(QueuedTask queuedTask) {
    return queuedTask.isUnit() ? waitingUnits : waiting;
  }

  private void putBack(QueuedTask queuedTask) {
    queueOf(queuedTask).addFirst(queuedTask.job(), queuedTask);
  }

  private void drop(long job) {
    waiting.drop(job);
    waitingUnits.drop(job);
    active.drop(job);
    supervisors.drop(job);
    running.values().stream()
        .filter(queuedTask -> queuedTask.job() == job)
        .forEach(QueuedTask::drop);
    nodes.drop(job);
  }

  private void takeBack(Detach detach) {
    String name = detach.node().name();
    List<QueuedTask> held = nodes.detach(detach.node());
    for (QueuedTask queuedTask : held) {
      int crashes = detach.orderly() ? 0 : queuedTask.lostItsNode();
      // Only what was alone on its node can be blamed.
      if (held.size() == 1 && crashes >= options.attempts()) {
        giveUp(
            queuedTask,
            name,
            crashes,
            ", and its worker was lost with it. Give the workers more memory, or the series fewer values");
      } else if (queuedTask.isSuspect()) {
        nodes.suspects().add(queuedTask);
      } else {
        putBack(queuedTask);
      }
    }
    // Its successor at the same address may be here already.
    if (nodes.loads().stream().noneMatch(load -> load.name().equals(name))) {
      poolStats.left(name);
    }
  }

  private void onAnswered(Answered answered) {
    NodeLoad load = nodes.loadOf(answered.node());
    for (Node.Answer answer : answered.answers()) {
      QueuedTask queuedTask = load == null ? null : load.remove(answer.number());
      if (queuedTask != null) {
        close(queuedTask, answered.node().name(), answer.result(), answer.cost(), answer.failure());
      }
    }
  }

  private void close(
      QueuedTask queuedTask, String node, @Nullable Object result, Cost cost, String failure) {
    if (!queuedTask.isDropped()) {
      Submit request = queuedTask.request();
      active.closed(queuedTask, cost.nanos());
      supervisors.charge(request.replyTo(), cost);
      // The tasks of a unit here have been counted one by one.
      if (!queuedTask.isUnit() || !node.equals(PoolStats.LOCAL)) {
        poolStats.finished(node, cost);
      }
      request
          .replyTo()
          .tell(
              result == null
                  ? new GaveUp(request.task(), failure)
                  : new Succeeded(request.task(), result, cost));
    }
  }

  private Behavior<Command> onChildEnded(Terminated ended) {
    Supervisors.Running run = supervisors.ended(ended.getRef());
    String failure =
        ended instanceof ChildFailed crash
            ? FailureMessages.of(crash.getCause())
            : "its actor stopped";
    if (run != null) {
      close(run.unit, PoolStats.LOCAL, run.outcome, run.cost, failure);
    } else {
      replaceWorker(ended.getRef(), failure);
    }
    return dispatch();
  }

  private void replaceWorker(ActorRef<?> worker, String failure) {
    QueuedTask queuedTask = requireNonNull(running.remove(worker));
    int crashes = queuedTask.crashed();
    queuedTask.setExpress(false);
    if (crashes < options.attempts() && !queuedTask.isDropped()) {
      putBack(queuedTask);
    } else {
      giveUp(queuedTask, PoolStats.LOCAL, crashes, ": " + failure);
    }
    hire(express.remove(worker));
  }

  private void giveUp(QueuedTask queuedTask, String node, int crashes, String how) {
    close(queuedTask, node, null, Cost.NONE, "a task failed " + Text.count(crashes, "time") + how);
  }

  /** The pool would learn of its own stop only after its workers', which wait for their tasks. */
  private Behavior<Void> endingTasksOnStop() {
    return Behaviors.receive(Void.class)
        .onSignal(
            PostStop.class,
            stop -> {
              closed.set(true);
              return Behaviors.same();
            })
        .build();
  }

  private Behavior<Command> dispatch() {
    if (nodes.threads() == 0 && options.threads() > 0) {
      nodes.suspects().forEach(this::putBack);
      nodes.suspects().clear();
    }
    List<NodeLoad> open = nodes.open();
    waitingUnits.owners().forEach(job -> placeUnits(job, open));
    if (waiting.size() > 0) {
      Long favoured = active.newest(options.threads() == 1 ? SMALL_JOB_NANOS : Long.MAX_VALUE);
      if (favoured != null) {
        fillExpress(favoured);
      }
      // The favoured job gets a regular worker only where that has a thread to itself.
      fill(freeRegular, () -> waiting.pollExcept(favoured));
      int busy = options.threads() + expressThreads;
      fill(freeRegular, () -> freeRegular.size() > busy ? waiting.pollExcept(null) : null);
      nodes.giveTasks(open, waiting, job -> options.threads() == 0 || spreads(job), favoured);
    }
    nodes.loads().forEach(NodeLoad::send);
    poolStats.queued(waiting.size() + waitingUnits.size() + nodes.suspects().size());
    poolStats.holds(PoolStats.LOCAL, running.size());
    nodes.loads().forEach(load -> poolStats.holds(load.name(), load.size()));
    return this;
  }

  /**
   * True if whole units would leave threads idle, so that the job's supervisors stay here and their
   * tasks travel.
   */
  private boolean spreads(long job) {
    ActiveJobs.StageShape stage = active.stageOf(job);
    return nodes.threads() > 0
        && stage.units() < allThreads()
        && stage.parallelism() > Math.max(options.threads(), nodes.mostThreads());
  }

  private int allThreads() {
    return options.threads() + nodes.threads();
  }

  /** How many of a job's units may run on this node at once. */
  private int roomHere(long job) {
    if (spreads(job)) {
      return Math.max(allThreads(), options.supervisorsOfAJob());
    }
    if (options.threads() == 0 || nodes.threads() == 0) {
      return options.threads() == 0 ? 0 : options.supervisorsOfAJob();
    }
    long fair = Math.round((double) active.stageOf(job).units() * options.threads() / allThreads());
    return (int)
        Math.min(
            Math.min(fair, options.supervisorsOfAJob()),
            RemoteNodes.share(waitingUnits.sizeOf(job), options.threads(), allThreads()));
  }

  private void placeUnits(long job, List<NodeLoad> open) {
    int here = roomHere(job);
    while (supervisors.sizeOf(job) < here && waitingUnits.sizeOf(job) > 0) {
      supervisors.start(requireNonNull(waitingUnits.poll(job)));
    }
    nodes.giveUnits(open, waitingUnits, job, allThreads());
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
}
