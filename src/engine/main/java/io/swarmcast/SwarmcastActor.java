package io.swarmcast;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.engine.Engine;
import io.swarmcast.engine.EngineOptions;
import io.swarmcast.engine.JobObserver;
import io.swarmcast.engine.PoolStats;
import io.swarmcast.job.Evaluation;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.Progress;
import io.swarmcast.job.Request;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.tune.TuneResult;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The engine as an actor, for an application that runs Akka itself. Spawn {@link #create} anywhere
 * in a typed actor system; it trains on dispatchers of its own. Messages are local, and are not
 * serialisable.
 */
@PublicApi
public final class SwarmcastActor extends AbstractBehavior<SwarmcastActor.Command> {
  /** What the actor can be told. */
  public sealed interface Command {}

  /** Starts a job, under an id of the sender's choice that no running job has. */
  public record Submit<R>(String id, Request<R> request, ActorRef<Event<R>> replyTo)
      implements Command {}

  /** Stops a job; ignored if it has ended. */
  public record Cancel(String id) implements Command {}

  private record Ended(String id) implements Command {}

  /**
   * What the sender of a {@link Submit} hears. The last is a Succeeded, a Failed or a Cancelled.
   */
  public sealed interface Event<R> {
    String id();

    /** True for a job's last event. */
    default boolean isEnd() {
      return this instanceof Succeeded<R>
          || this instanceof Failed<R>
          || this instanceof Cancelled<R>;
    }
  }

  /** The job has come further. */
  public record Progressed<R>(String id, Progress progress) implements Event<R> {}

  /** One series' forecast. These come in the request's order, as soon as each is final. */
  public record SeriesDone<R>(String id, Forecast forecast) implements Event<R> {}

  /** One series has no result. */
  public record SeriesFailed<R>(String id, SeriesFailure failure) implements Event<R> {}

  /** The job's result. */
  public record Succeeded<R>(String id, R result) implements Event<R> {}

  /** The job was refused, or could not go on. */
  public record Failed<R>(String id, String reason) implements Event<R> {}

  /** The job was cancelled, or the actor was stopped. */
  public record Cancelled<R>(String id) implements Event<R> {}

  private final ActorRef<Engine.Command> engine;
  private final Map<String, Long> running = new HashMap<>();
  private long started;

  public static Behavior<Command> create() {
    return create(Settings.defaults());
  }

  /** An engine with the {@code engine} settings given. Each request carries the others. */
  public static Behavior<Command> create(Settings settings) {
    EngineOptions options = EngineOptions.from(settings);
    return Behaviors.setup(context -> new SwarmcastActor(context, options));
  }

  private SwarmcastActor(ActorContext<Command> context, EngineOptions options) {
    super(context);
    engine = context.spawn(Engine.create(options, new PoolStats()), "engine");
    context.watch(engine);
  }

  @Override
  @Internal
  public Receive<Command> createReceive() {
    return newReceiveBuilder().onAnyMessage(this::onCommand).build();
  }

  private Behavior<Command> onCommand(Command command) {
    if (command instanceof Submit<?> submit) {
      start(submit);
    } else if (command instanceof Cancel cancel && running.containsKey(cancel.id())) {
      engine.tell(new Engine.Cancel(running.get(cancel.id())));
    } else if (command instanceof Ended ended) {
      running.remove(ended.id());
    }
    return this;
  }

  private <R> void start(Submit<R> submit) {
    try {
      if (running.containsKey(submit.id())) {
        throw new RefusedException(
            "a job with the id " + Text.quote(submit.id()) + " is running. Give each its own.");
      }
      engine.tell(
          new Engine.Start<>(
              ++started,
              submit.request().workflow(),
              new Relay<>(
                  submit.id(),
                  submit.replyTo(),
                  getContext().getSelf(),
                  new AtomicBoolean(),
                  new AtomicInteger())));
      running.put(submit.id(), started);
    } catch (RefusedException e) {
      submit.replyTo().tell(new Failed<>(submit.id(), FailureMessages.of(e)));
    }
  }

  private record Relay<R>(
      String id,
      ActorRef<Event<R>> to,
      ActorRef<Command> owner,
      AtomicBoolean ended,
      AtomicInteger told)
      implements JobObserver<R> {
    @Override
    public void progressed(Progress progress) {
      to.tell(new Progressed<>(id, progress));
    }

    @Override
    public void ready(Object part) {
      for (Object forecast : (List<?>) part) {
        told.incrementAndGet();
        to.tell(new SeriesDone<>(id, (Forecast) forecast));
      }
    }

    @Override
    public void succeeded(R result) {
      if (isFirstEnd()) {
        if (result instanceof ForecastResult forecasts) {
          forecasts.forecasts().stream()
              .skip(told.get())
              .forEach(forecast -> to.tell(new SeriesDone<>(id, forecast)));
          forecasts.failures().forEach(failure -> to.tell(new SeriesFailed<>(id, failure)));
        } else if (result instanceof TuneResult tuned) {
          tuned
              .failures()
              .forEach(
                  (series, reason) ->
                      to.tell(new SeriesFailed<>(id, new SeriesFailure(series, reason))));
        } else if (result instanceof Evaluation evaluation) {
          evaluation.failures().forEach(failure -> to.tell(new SeriesFailed<>(id, failure)));
        }
        to.tell(new Succeeded<>(id, result));
      }
    }

    @Override
    public void failed(Throwable cause) {
      if (isFirstEnd()) {
        to.tell(
            cause instanceof CancellationException
                ? new Cancelled<>(id)
                : new Failed<>(id, FailureMessages.of(cause)));
      }
    }

    /** The id is freed before the sender hears, so that it can be used again at once. */
    private boolean isFirstEnd() {
      boolean first = !ended.getAndSet(true);
      if (first) {
        owner.tell(new Ended(id));
      }
      return first;
    }
  }
}
