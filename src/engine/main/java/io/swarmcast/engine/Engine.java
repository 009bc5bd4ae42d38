package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.swarmcast.task.Workflow;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;

/** The top of the actor tree: one worker pool, and an actor for each running job. */
public final class Engine extends AbstractBehavior<Engine.Command> {
  /** What the engine can be told. */
  public sealed interface Command {}

  /** Starts a job. The sender chooses an id that no other job of this engine has. */
  public record Start<R>(long id, Workflow<R> workflow, JobObserver<R> observer)
      implements Command {}

  /** Stops a job; ignored if it has ended. */
  public record Cancel(long id) implements Command {}

  /** Passes news of another node to the pool. */
  public record ToPool(WorkerPool.Command command) implements Command {}

  private record Ended(long id) implements Command {}

  private record Running(Runnable cancel, JobObserver<?> observer) {}

  private final ActorRef<WorkerPool.Command> pool;
  private final Map<Long, Running> jobs = new HashMap<>();

  public static Behavior<Command> create(EngineOptions options, PoolStats poolStats) {
    return Behaviors.setup(context -> new Engine(context, options, poolStats));
  }

  /** The configuration of an actor system that runs nothing but the engine. */
  public static Config akkaConfig(EngineOptions options) {
    ClassLoader loader = Engine.class.getClassLoader();
    return ConfigFactory.parseMap(
            Map.of(
                "swarmcast-training.thread-pool-executor.fixed-pool-size",
                Math.max(1, options.threads())))
        .withFallback(ConfigFactory.parseResources(loader, "io/swarmcast/engine/akka.conf"))
        .withFallback(ConfigFactory.defaultReference(loader));
  }

  private Engine(ActorContext<Command> context, EngineOptions options, PoolStats poolStats) {
    super(context);

    pool = context.spawn(WorkerPool.create(new Machine(options), poolStats), "pool");
    // Without its pool no job can end, so the engine stops with it.
    context.watch(pool);
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onAnyMessage(this::onCommand)
        .onSignal(PostStop.class, stop -> onStop())
        .build();
  }

  private Behavior<Command> onCommand(Command command) {
    if (command instanceof Start<?> start) {
      start(start);
    } else if (command instanceof Cancel cancel && jobs.containsKey(cancel.id())) {
      jobs.get(cancel.id()).cancel().run();
    } else if (command instanceof ToPool news) {
      pool.tell(news.command());
    } else if (command instanceof Ended ended) {
      requireNonNull(jobs.remove(ended.id()))
          .observer()
          .failed(new IllegalStateException("the job's actor stopped"));
    }
    return this;
  }

  private <R> void start(Start<R> start) {
    Behavior<JobActor.Command<R>> behavior =
        FatalErrors.contained(
            JobActor.Command.class,
            JobActor.create(start.id(), start.workflow(), pool, start.observer()));
    // Resuming a large job takes seconds, which would starve the other actors.
    ActorRef<JobActor.Command<R>> job =
        getContext().spawn(behavior, "job-" + start.id(), DispatcherSelector.blocking());
    getContext().watchWith(job, new Ended(start.id()));
    jobs.put(start.id(), new Running(() -> job.tell(new JobActor.Cancel<>()), start.observer()));
  }

  private Behavior<Command> onStop() {
    jobs.values()
        .forEach(job -> job.observer().failed(new CancellationException("the engine was closed")));
    return this;
  }
}
