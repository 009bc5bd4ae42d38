package io.swarmcast.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.swarmcast.engine.WorkerPool;
import io.swarmcast.plugin.PluginName;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Visit;
import io.swarmcast.task.Work;
import io.swarmcast.wire.Vocabulary;
import io.swarmcast.wire.Wire;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** A worker's end of its dealings with one {@link WorkerLink}. It feeds a pool of its own. */
final class WorkerSession extends AbstractBehavior<WorkerSession.Command> {
  sealed interface Command permits Channel.Event, Confirm, Replied, Overdue {}

  /** The link has asked again, so it has not heard. */
  record Confirm() implements Command {}

  private record Replied(WorkerPool.Reply reply) implements Command {}

  private record Overdue() implements Command {}

  private record Held(long number, long job, IdentityHashMap<Object, Long> parts) {}

  /** The longest that an order or a result waits for others to travel with. */
  static final Duration LINGER = Duration.ofMillis(20);

  private final ActorRef<Message> link;
  private final int threads;
  private final Channel channel;
  private final ActorRef<WorkerPool.Command> pool;
  private final ActorRef<WorkerPool.Reply> replies;
  private final Map<Long, Object> parts = new HashMap<>();
  private final IdentityHashMap<Work, Held> held = new IdentityHashMap<>();
  private final Map<Long, Integer> heldByJob = new HashMap<>();
  private final Map<Long, Message.SearchProgress> progressByJob = new HashMap<>();
  private final List<Message.Report> unsent = new ArrayList<>();
  private final Vocabulary ofOrders = new Vocabulary();
  private final Vocabulary ofReports = new Vocabulary();
  private Reminder lingering = Reminder.NONE;
  private boolean overdue;
  private boolean asked;

  static Behavior<Command> create(Message.Offer offer, Trainers trainers) {
    return Behaviors.setup(context -> new WorkerSession(context, offer, trainers));
  }

  private WorkerSession(ActorContext<Command> context, Message.Offer offer, Trainers trainers) {
    super(context);
    threads = trainers.threads();
    link = ActorRefResolver.get(context.getSystem()).resolveActorRef(offer.link());
    pool = context.spawn(trainers.pool().get(), "pool");
    replies = context.messageAdapter(WorkerPool.Reply.class, Replied::new);
    channel = new Channel(context, link.narrow());
    channel.connect(offer.reportsTo());
    context.watch(link);
    context.watch(pool);
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onAnyMessage(this::onCommand)
        .onSignal(Terminated.class, ended -> Behaviors.stopped())
        .build();
  }

  private Behavior<Command> onCommand(Command command) {
    if (command instanceof Confirm) {
      link.tell(new Message.Accept(threads, channel.address(), PluginName.all()));
    } else if (command instanceof Replied replied) {
      report(replied.reply);
    } else if (command instanceof Overdue) {
      overdue = true;
    } else if (command instanceof Channel.Event event
        && channel.receive(event) instanceof Message.Orders orders) {
      ofOrders.learn(orders.newTypes());
      orders.orders().forEach(this::obey);
      asked = false;
    }
    // With half the tasks done, the next ones arrive before the other half is. Asking once is
    // enough.
    if ((!unsent.isEmpty() || !progressByJob.isEmpty())
        && channel.isReady()
        && (overdue || (!asked && !unsent.isEmpty() && unsent.size() >= held.size()))) {
      asked = true;
      channel.send(
          new Message.Reports(
              ofReports.news(), List.copyOf(unsent), List.copyOf(progressByJob.values())),
          held.keySet().stream().noneMatch(Visit.class::isInstance));
      unsent.clear();
      progressByJob.clear();
      overdue = false;
      lingering.cancel();
    }
    return this;
  }

  private void obey(Message.Order order) {
    if (order instanceof Message.Keep keep) {
      parts.put(keep.part(), Wire.decode(keep.value(), parts::get, ofOrders));
    } else if (order instanceof Message.Forget forget) {
      parts.remove(forget.part());
    } else if (order instanceof Message.Drop drop) {
      held.values().removeIf(task -> task.job == drop.job());
      heldByJob.remove(drop.job());
      pool.tell(new WorkerPool.Drop(drop.job(), drop.ended()));
    } else if (order instanceof Message.Run run) {
      IdentityHashMap<Object, Long> used = new IdentityHashMap<>(4);
      LongFunction<@Nullable Object> noting =
          number -> {
            used.put(parts.get(number), number);
            return parts.get(number);
          };
      Work task = (Work) Wire.decode(run.task(), noting, ofOrders);
      held.put(task, new Held(run.number(), run.job(), used));
      heldByJob.merge(run.job(), 1, Integer::sum);
      pool.tell(new WorkerPool.Submit(run.job(), task, replies));
    }
  }

  private void report(WorkerPool.Reply reply) {
    Held task = held.get(reply.task());
    if (task == null) {
      return;
    }
    if (!lingering.isPending()) {
      lingering = Reminder.after(LINGER, getContext().getSelf(), new Overdue());
    }
    if (reply instanceof WorkerPool.Searched searched) {
      progressByJob.put(task.job, new Message.SearchProgress(task.number, searched.view()));
      return;
    }
    held.remove(reply.task());
    // A job's last answer waits for nothing, or a small job would go at the pace of a large one.
    overdue |=
        heldByJob.computeIfPresent(task.job, (job, count) -> count == 1 ? null : count - 1) == null;
    try {
      if (reply instanceof WorkerPool.Succeeded success) {
        byte[] result =
            Wire.encode(success.result(), part -> task.parts.getOrDefault(part, -1L), ofReports);
        unsent.add(new Message.Report(task.number, result, success.cost(), ""));
      } else {
        giveUp(task, ((WorkerPool.GaveUp) reply).reason());
      }
    } catch (IllegalArgumentException e) {
      giveUp(task, "a result cannot be sent: " + e.getMessage());
    }
  }

  private void giveUp(Held task, String reason) {
    unsent.add(new Message.Report(task.number, null, Cost.NONE, reason));
  }
}
