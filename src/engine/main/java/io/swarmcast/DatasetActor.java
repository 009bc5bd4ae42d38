package io.swarmcast;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.swarmcast.anomaly.Anomaly;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.SavedModel;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.live.MemoryDataset;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.series.Series;
import io.swarmcast.track.IssuedForecast;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A dataset as an actor, for an application that runs Akka itself: it takes observations, keeps its
 * forecasts up to date, raises alerts and refits itself. It keeps everything in memory; the
 * service's datasets are stored.
 *
 * <pre>{@code
 * var sales = context.spawn(DatasetActor.create(engine, ForecastRequest.of(history, 14).withLevels(80), true, listener), "sales");
 * sales.tell(new DatasetActor.Observe(List.of(Series.of("a", LocalDate.of(2024, 5, 1), "daily", 12))));
 * }</pre>
 *
 * <p>Updates take a few milliseconds a series on the actor's own thread, so spawn a large one on a
 * blocking dispatcher.
 */
@PublicApi
public final class DatasetActor extends AbstractBehavior<DatasetActor.Command> {
  /** What the actor can be told. */
  public sealed interface Command {}

  /**
   * Adds values and covariates, or replaces those of the same id and time. A series may be one
   * value long.
   */
  public record Observe(List<Series> rows) implements Command {}

  /** Puts these in the place of all its overrides, and issues every forecast again. */
  public record Replan(List<ForecastOverride> overrides) implements Command {}

  /** Trains again now or, if a refit is running, after it. */
  public record Refit() implements Command {}

  private record Trained(SwarmcastActor.Event<ForecastResult> event) implements Command {}

  /**
   * What the listener hears. The version rises with each {@link Observe} that changes something.
   */
  public sealed interface Event {
    long version();
  }

  /**
   * New forecasts of the series that changed or, after a refit, of all. {@code warnings} go by id.
   */
  public record Updated(
      long version,
      List<IssuedForecast> forecasts,
      List<SeriesFailure> failures,
      Map<String, String> warnings)
      implements Event {}

  /** A value that its forecast one step ahead did not expect. */
  public record Alerted(long version, Anomaly anomaly) implements Event {}

  /** A new model serves, which was trained on the values up to that version. */
  public record Refitted(long version, String reason, SavedModel model) implements Event {}

  /** The last model goes on serving. */
  public record RefitFailed(long version, String error) implements Event {}

  /** None of an {@link Observe} or a {@link Replan} was taken. */
  public record Refused(long version, String reason) implements Event {}

  private record Training(long version, long values, String reason) {}

  private final ActorRef<SwarmcastActor.Command> engine;
  private final ActorRef<Event> listener;
  private final boolean refitsItself;
  private final MemoryDataset dataset;
  private final String jobId = UUID.randomUUID().toString();
  private @Nullable Training training;
  private boolean refitAsked;

  /**
   * Starts with the series, the horizon, the method and the settings of a request, and trains at
   * once on the {@code engine}.
   *
   * @param refitsItself true to train again when enough is new or the error has drifted
   * @throws RefusedException if the series are not of one frequency
   */
  public static Behavior<Command> create(
      ActorRef<SwarmcastActor.Command> engine,
      ForecastRequest start,
      boolean refitsItself,
      ActorRef<Event> listener) {
    var unused = new MemoryDataset(start);
    return Behaviors.setup(
        context ->
            new DatasetActor(context, engine, new MemoryDataset(start), refitsItself, listener));
  }

  private DatasetActor(
      ActorContext<Command> context,
      ActorRef<SwarmcastActor.Command> engine,
      MemoryDataset dataset,
      boolean refitsItself,
      ActorRef<Event> listener) {
    super(context);
    this.engine = engine;
    this.dataset = dataset;
    this.refitsItself = refitsItself;
    this.listener = listener;
    context.getSelf().tell(new Refit());
  }

  @Override
  @Internal
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onAnyMessage(this::onCommand)
        .onSignal(
            PostStop.class,
            stop -> {
              engine.tell(new SwarmcastActor.Cancel(jobId));
              return this;
            })
        .build();
  }

  private Behavior<Command> onCommand(Command command) {
    boolean failed = false;
    if (command instanceof Observe || command instanceof Replan) {
      try {
        (command instanceof Observe observe
                ? dataset.take(observe.rows())
                : dataset.plan(((Replan) command).overrides()))
            .ifPresent(this::tell);
      } catch (RefusedException e) {
        listener.tell(new Refused(dataset.version(), FailureMessages.of(e)));
      }
    } else if (command instanceof Trained trained) {
      failed = !trained.event.isEnd() || !adopt(trained.event, requireNonNull(training));
    } else {
      refitAsked = true;
    }
    if (training == null) {
      Optional<String> reason =
          refitAsked
              ? Optional.of(dataset.hasModel() ? "it was asked for" : "it has no model yet")
              : refitsItself && !failed ? dataset.reasonToRefit() : Optional.empty();
      reason.ifPresent(this::train);
    }
    return this;
  }

  @SuppressWarnings("unchecked") // Akka's adapters go by class, and every job here is a forecast.
  private void train(String reason) {
    refitAsked = false;
    try {
      ForecastRequest request = dataset.refit();
      training = new Training(dataset.version(), dataset.values(), reason);
      engine.tell(
          new SwarmcastActor.Submit<>(
              jobId,
              request,
              getContext()
                  .messageAdapter(
                      (Class<SwarmcastActor.Event<ForecastResult>>)
                          (Class<?>) SwarmcastActor.Event.class,
                      Trained::new)));
    } catch (RefusedException e) {
      listener.tell(new RefitFailed(dataset.version(), FailureMessages.of(e)));
    }
  }

  /** False if the job has left no model. */
  private boolean adopt(SwarmcastActor.Event<ForecastResult> end, Training ended) {
    training = null;
    if (end instanceof SwarmcastActor.Succeeded<ForecastResult> done
        && !done.result().forecasts().isEmpty()) {
      SavedModel model = done.result().model().orElseThrow();
      listener.tell(new Refitted(ended.version, ended.reason, model));
      tell(dataset.serve(model, ended.values));
      return true;
    }
    String error =
        end instanceof SwarmcastActor.Succeeded<ForecastResult> done
            ? done.result().failures().get(0).reason()
            : end instanceof SwarmcastActor.Failed<ForecastResult> failure
                ? failure.reason()
                : "it was cancelled";
    listener.tell(new RefitFailed(ended.version, error));
    return false;
  }

  private void tell(MemoryDataset.Update update) {
    update.alerts().forEach(alert -> listener.tell(new Alerted(dataset.version(), alert)));
    listener.tell(
        new Updated(dataset.version(), update.forecasts(), update.failures(), update.warnings()));
  }
}
