package io.swarmcast.cluster;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import io.swarmcast.core.SharedValue;
import io.swarmcast.core.Text;
import io.swarmcast.engine.Node;
import io.swarmcast.engine.WorkerPool;
import io.swarmcast.plugin.PluginName;
import io.swarmcast.task.Cost;
import io.swarmcast.task.StageWork;
import io.swarmcast.task.Visit;
import io.swarmcast.wire.Vocabulary;
import io.swarmcast.wire.Wire;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The coordinator's end of its dealings with one worker. The worker is in the pool for as long as
 * this lives.
 */
final class WorkerLink extends AbstractBehavior<WorkerLink.Command> {
  sealed interface Command
      permits Message.Accept,
          Message.Decline,
          Message.Goodbye,
          Message.Probe,
          Channel.Event,
          Assign,
          DropJob,
          Repeat,
          Overdue,
          Flush {}

  private record Assign(List<Node.Assignment> assignments) implements Command {}

  private record DropJob(long job, boolean ended) implements Command {}

  private record Repeat() implements Command {}

  private record Overdue() implements Command {}

  private record Flush() implements Command {}

  /** What every link needs. */
  record Setup(
      String version, long cacheBytes, Consumer<WorkerPool.Command> pool, Traffic traffic) {}

  private record Sent(long job, Map<Long, SharedValue> parts, boolean isVisit) {}

  private record Handle(String name, int threads, ActorRef<Command> link) implements Node {
    @Override
    public void assign(List<Assignment> assignments) {
      link.tell(new Assign(assignments));
    }

    @Override
    public void drop(WorkerPool.Drop drop) {
      link.tell(new DropJob(drop.job(), drop.ended()));
    }
  }

  private static final Logger LOG = LoggerFactory.getLogger(WorkerLink.class);

  private final Setup setup;
  private final ActorRef<WorkerGuardian.Command> worker;
  private final TimerScheduler<Command> timers;
  private final Channel channel;
  private final WorkerCacheIndex cacheIndex;
  private final List<Message.Order> unsent = new ArrayList<>();
  private final Map<Long, Sent> open = new HashMap<>();
  private @Nullable Node node;
  private final Vocabulary ofReports = new Vocabulary();
  private int unsentTasks;
  private Reminder lingering = Reminder.NONE;
  private boolean overdue;
  private boolean flushing;
  private boolean leftOrderly;

  static Behavior<Command> create(Setup setup, ActorRef<WorkerGuardian.Command> worker) {
    return Behaviors.setup(
        context -> Behaviors.withTimers(timers -> new WorkerLink(context, timers, setup, worker)));
  }

  private WorkerLink(
      ActorContext<Command> context,
      TimerScheduler<Command> timers,
      Setup setup,
      ActorRef<WorkerGuardian.Command> worker) {
    super(context);
    this.timers = timers;
    this.setup = setup;
    this.worker = worker;
    channel = new Channel(context, worker.narrow());
    cacheIndex = new WorkerCacheIndex(setup.cacheBytes);
    context.watch(worker);
    // The offer or its answer may be lost.
    timers.startTimerWithFixedDelay(new Repeat(), Duration.ZERO, Duration.ofSeconds(1));
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onAnyMessage(this::onCommand)
        .onSignal(Terminated.class, ended -> Behaviors.stopped())
        .onSignal(PostStop.class, stop -> onStop())
        .build();
  }

  private String name() {
    return worker.path().address().hostPort().replaceFirst(".*@", "");
  }

  private Behavior<Command> onCommand(Command command) {
    if (command instanceof Message.Goodbye goodbye) {
      leftOrderly = goodbye.orderly();
      return Behaviors.stopped();
    }
    if (command instanceof Repeat) {
      worker.tell(
          new Message.Offer(
              setup.version,
              ActorRefResolver.get(getContext().getSystem())
                  .toSerializationFormat(getContext().getSelf()),
              channel.address()));
    } else if (command instanceof Message.Accept accept && node == null) {
      onAccept(accept);
    } else if (command instanceof Message.Decline decline) {
      timers.cancel(new Repeat());
      LOG.warn(
          "Worker {} is refused: it has version {}, and this service has version {}",
          name(),
          Text.printable(decline.version()),
          setup.version);
    } else if (command instanceof Assign assign) {
      assign.assignments.forEach(this::pack);
    } else if (command instanceof DropJob drop) {
      open.values().removeIf(sent -> sent.job == drop.job);
      unsent.add(new Message.Drop(drop.job, drop.ended));
    } else if (command instanceof Channel.Event event
        && channel.receive(event) instanceof Message.Reports reports) {
      ofReports.learn(reports.newTypes());
      for (Message.SearchProgress seen : reports.progress()) {
        setup.pool.accept(
            new WorkerPool.Progressed(requireNonNull(node), seen.number(), seen.view()));
      }
      answer(reports.reports().stream().flatMap(this::unpack).toList());
    } else if (command instanceof Overdue) {
      overdue = true;
    } else if (command instanceof Flush) {
      flush();
    }
    planFlush();
    return this;
  }

  /** The offer is repeated to a worker that is refused, since its refusal may be lost. */
  private void onAccept(Message.Accept accept) {
    Optional<PluginName> lacking =
        PluginName.all().stream().filter(plugin -> !accept.plugins().contains(plugin)).findFirst();
    if (lacking.isPresent()) {
      worker.tell(new Message.Lacking(lacking.get()));
      LOG.warn("Worker {} is refused: it lacks the plug-in {}", name(), lacking.get());
      return;
    }
    timers.cancel(new Repeat());
    channel.connect(accept.ordersTo());
    node = new Handle(name(), accept.threads(), getContext().getSelf());
    setup.pool.accept(new WorkerPool.Attach(node));
    LOG.info("Worker {} joined with {}", name(), Text.count(accept.threads(), "thread"));
  }

  /**
   * A message costs as much as several short tasks, so orders gather while the worker has more than
   * they would bring.
   */
  private void planFlush() {
    if (unsent.isEmpty() || flushing) {
      return;
    }
    if (!overdue && 2 * unsentTasks < open.size()) {
      if (!lingering.isPending()) {
        lingering = Reminder.after(WorkerSession.LINGER, getContext().getSelf(), new Overdue());
      }
    } else if (channel.isReady()) {
      // By a message, so that all that is in the mailbox by now travels together.
      flushing = true;
      getContext().getSelf().tell(new Flush());
    }
  }

  private void pack(Node.Assignment assignment) {
    WorkerPool.Submit request = assignment.request();
    try {
      WorkerCacheIndex.Packed packed =
          cacheIndex.pack(
              request.task() instanceof Visit<?> visit ? visit.portable() : request.task(), unsent);
      unsent.add(new Message.Run(assignment.number(), request.job(), packed.task()));
      open.put(
          assignment.number(),
          new Sent(request.job(), packed.parts(), request.task() instanceof Visit<?>));
      unsentTasks++;
      // Only single tasks are short enough to wait for others.
      overdue |= request.task() instanceof StageWork<?>;
    } catch (RuntimeException e) {
      String failure = "a task cannot be sent: " + e.getMessage();
      answer(List.of(new Node.Answer(assignment.number(), null, Cost.NONE, failure)));
    }
  }

  private void answer(List<Node.Answer> answers) {
    setup.pool.accept(new WorkerPool.Answered(requireNonNull(node), answers));
  }

  private Stream<Node.Answer> unpack(Message.Report report) {
    Sent sent = open.remove(report.number());
    byte[] result = report.result();
    setup.traffic.received().addAndGet(result == null ? 0 : result.length);
    if (sent == null) {
      return Stream.empty();
    }
    Object value = result == null ? null : Wire.decode(result, sent.parts::get, ofReports);
    return Stream.of(new Node.Answer(report.number(), value, report.cost(), report.failure()));
  }

  private void flush() {
    for (Message.Order order : unsent) {
      int bytes = order instanceof Message.Keep keep ? keep.value().length : 0;
      setup.traffic.sent().addAndGet(order instanceof Message.Run run ? run.task().length : bytes);
    }
    // A worker with earlier partitions to work on can wait for a packet to be sent again.
    boolean busy = open.values().stream().filter(Sent::isVisit).count() > unsentTasks;
    channel.send(new Message.Orders(cacheIndex.newTypes(), List.copyOf(unsent)), !busy);
    unsent.clear();
    unsentTasks = 0;
    overdue = false;
    flushing = false;
    lingering.cancel();
  }

  private Behavior<Command> onStop() {
    if (node != null) {
      setup.pool.accept(new WorkerPool.Detach(node, leftOrderly));
      LOG.info(
          "Worker {} left; the {} that it held go to others",
          name(),
          Text.count(open.size(), "task"));
    }
    return this;
  }
}
