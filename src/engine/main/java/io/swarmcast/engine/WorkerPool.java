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
import io.swarmcast.task.Cost;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.StageWork;
import io.swarmcast.task.Work;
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
 * Holds the work of all jobs, and hands it out here and to other nodes as {@link Placement}
 * decides. Jobs take turns. When several compete, the newest gets half the threads at once, through
 * express workers, so that a small job never waits for a large one's long tasks.
 */
public final class WorkerPool extends AbstractBehavior<WorkerPool.Command> {
  /** What the pool can be told. */
  public sealed interface Command {}

  /** Queues some work. The result of a unit or a visit is its {@link Outcome}. */
  public record Submit(long job, Work task, ActorRef<? super Reply> replyTo) implements Command {}

  /** Queues what is left of a stage. */
  record SubmitStage(
      long job,
      ActiveJobs.StageShape shape,
      List<? extends StageWork<?>> units,
      ActorRef<? super Reply> replyTo)
      implements Command {}

  /** Queues the units of a visit on this node. */
  record SubmitUnits(long job, List<? extends StageWork<?>> units, ActorRef<? super Reply> replyTo)
      implements Command {}

  /** A search in a unit on a node has moved on. */
  public record Progressed(Node node, long number, SearchView view) implements Command {}

  /**
   * Forgets a job's waiting tasks, and ends its running ones at their next checkpoint. Unless the
   * job has {@code ended}, nodes keep its partitions.
   */
  public record Drop(long job, boolean ended) implements Command {}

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
  public record Searched(Work task, SearchView view) implements Reply {}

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

  private final ActiveJobs active = new ActiveJobs();
  private final Deque<ActorRef<Worker.Run>> freeRegular = new ArrayDeque<>();
  private final Deque<ActorRef<Worker.Run>> freeExpress = new ArrayDeque<>();
  private final Set<ActorRef<?>> express = new HashSet<>();
  private final Map<ActorRef<?>, QueuedTask> running = new HashMap<>();
  private final Placement placement;
  private final Supervisors supervisors;

  public static Behavior<Command> create(Machine machine, PoolStats poolStats) {
    return Behaviors.setup(context -> new WorkerPool(context, machine, poolStats));
  }

  private WorkerPool(ActorContext<Command> context, Machine machine, PoolStats poolStats) {
    super(context);
    this.machine = machine;
    options = machine.options;
    supervisors = new Supervisors(context, machine);
    placement = new Placement(options, active, supervisors);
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

  /** Of the reply that ends a unit or a visit. */
  static Outcome<?> outcomeOf(Reply reply) {
    return reply instanceof Succeeded success
        ? (Outcome<?>) success.result()
        : new Outcome.Failed<>(((GaveUp) reply).reason());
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
      active.entered(stage.job(), stage.shape());
      placement.homesOf(stage.job()).beginStage();
      stage.units().forEach(unit -> queue(new Submit(stage.job(), unit, stage.replyTo())));
    } else if (command instanceof SubmitUnits units) {
      units.units().forEach(unit -> queue(new Submit(units.job(), unit, units.replyTo())));
    } else if (command instanceof Finished finished) {
      QueuedTask queuedTask = requireNonNull(running.remove(finished.worker()));
      (express.contains(finished.worker()) ? freeExpress : freeRegular).add(finished.worker());
      close(queuedTask, placement.here(), finished.result(), new Cost(finished.nanos(), 1), "");
    } else if (command instanceof Answered answered) {
      onAnswered(answered);
    } else if (command instanceof Progressed progressed) {
      NodeLoad load = placement.loadOf(progressed.node());
      QueuedTask unit = load == null ? null : load.find(progressed.number());
      if (unit != null) {
        unit.request().replyTo().tell(new Searched(unit.request().task(), progressed.view()));
      }
    } else if (command instanceof Drop drop) {
      drop(drop);
    } else if (command instanceof Attach attach) {
      placement.attach(attach.node());
      poolStats.joined(attach.node().name(), attach.node().threads());
    } else if (command instanceof Detach detach && placement.loadOf(detach.node()) != null) {
      takeBack(detach);
    }
    return dispatch();
  }

  private void queue(Submit request) {
    QueuedTask asker = supervisors.workOf(request.replyTo());
    // The last requests of an actor that has been told to stop may still come.
    if (asker == null || !asker.isDropped()) {
      QueuedTask queuedTask = new QueuedTask(request);
      active.opened(request.job());
      if (queuedTask.isTask()) {
        waiting.addLast(request.job(), queuedTask);
      } else {
        placement.add(queuedTask, asker);
      }
    }
  }

  private void putBack(QueuedTask queuedTask) {
    if (queuedTask.isTask()) {
      waiting.addFirst(queuedTask.job(), queuedTask);
    } else {
      placement.putBack(queuedTask);
    }
  }

  private void drop(Drop drop) {
    waiting.drop(drop.job());
    active.drop(drop.job());
    supervisors.drop(drop);
    running.values().stream()
        .filter(queuedTask -> queuedTask.job() == drop.job())
        .forEach(QueuedTask::drop);
    placement.drop(drop);
  }

  private void takeBack(Detach detach) {
    String name = detach.node().name();
    List<QueuedTask> held = placement.detach(detach.node());
    for (QueuedTask queuedTask : held) {
      int crashes = detach.orderly() ? 0 : queuedTask.lostItsNode();
      if (queuedTask.isVisit()) {
        if (queuedTask.isSuspect()) {
          placement.homesOf(queuedTask.job()).suspect(queuedTask);
        }
        putBack(queuedTask);
      } else if (held.size() == 1 && crashes >= options.attempts()) {
        // Only what was alone on its node can be blamed.
        giveUp(
            queuedTask,
            detach.node(),
            crashes,
            ", and its worker was lost with it. Give the workers more memory, or the series fewer values");
      } else if (queuedTask.isSuspect()) {
        placement.suspects().add(queuedTask);
      } else {
        putBack(queuedTask);
      }
    }
    // Its successor at the same address may be here already.
    if (placement.loads().stream().noneMatch(load -> load.name().equals(name))) {
      poolStats.left(name);
    }
  }

  private void onAnswered(Answered answered) {
    NodeLoad load = placement.loadOf(answered.node());
    for (Node.Answer answer : answered.answers()) {
      QueuedTask queuedTask = load == null ? null : load.remove(answer.number());
      if (queuedTask != null
          && queuedTask.isVisit()
          && !(answer.result() instanceof Outcome.Completed<?>)) {
        // The fault may be that node's, which may not see the files, say.
        placement.homesOf(queuedTask.job()).suspect(queuedTask);
        putBack(queuedTask);
      } else if (queuedTask != null) {
        close(queuedTask, answered.node(), answer.result(), answer.cost(), answer.failure());
      }
    }
  }

  private void close(
      QueuedTask queuedTask, Node node, @Nullable Object result, Cost cost, String failure) {
    if (!queuedTask.isDropped()) {
      Submit request = queuedTask.request();
      active.closed(queuedTask, cost.nanos());
      supervisors.charge(request.replyTo(), cost);
      // The tasks of a unit here have been counted one by one.
      if (queuedTask.isTask() || !node.equals(placement.here())) {
        poolStats.finished(node.name(), cost);
      }
      if (queuedTask.isVisit()) {
        placement.homesOf(request.job()).visited(queuedTask.visit(), node, cost.nanos());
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
      close(
          run.unit,
          placement.here(),
          run.outcome,
          run.cost.plus(new Cost(run.ownNanos.get(), 0)),
          failure);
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
      giveUp(queuedTask, placement.here(), crashes, ": " + failure);
    }
    hire(express.remove(worker));
  }

  private void giveUp(QueuedTask queuedTask, Node node, int crashes, String how) {
    close(queuedTask, node, null, Cost.NONE, "a task failed " + Text.count(crashes, "time") + how);
  }

  /** The pool would learn of its own stop only after its workers', which wait for their tasks. */
  private Behavior<Void> endingTasksOnStop() {
    return Behaviors.receive(Void.class)
        .onSignal(
            PostStop.class,
            stop -> {
              closed.set(true);
              supervisors.closeShelves();
              return Behaviors.same();
            })
        .build();
  }

  private Behavior<Command> dispatch() {
    if (placement.isAlone()) {
      placement.suspects().forEach(this::putBack);
      placement.suspects().clear();
    }
    List<NodeLoad> open = placement.place();
    if (waiting.size() > 0) {
      Long favoured = active.newest(options.threads() == 1 ? SMALL_JOB_NANOS : Long.MAX_VALUE);
      if (favoured != null) {
        fillExpress(favoured);
      }
      // The favoured job gets a regular worker only where that has a thread to itself.
      fill(freeRegular, () -> waiting.pollExcept(favoured));
      int busy = options.threads() + expressThreads;
      fill(freeRegular, () -> freeRegular.size() > busy ? waiting.pollExcept(null) : null);
      placement.placeTasks(open, waiting, favoured);
    }
    placement.loads().forEach(NodeLoad::send);
    poolStats.queued(waiting.size() + placement.waiting());
    poolStats.holds(PoolStats.LOCAL, running.size());
    placement.loads().forEach(load -> poolStats.holds(load.name(), load.series()));
    return this;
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
