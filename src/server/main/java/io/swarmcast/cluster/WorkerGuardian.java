package io.swarmcast.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A worker as the cluster knows it. When it stops, its tasks are handed back at once. */
final class WorkerGuardian {
  sealed interface Command permits Message.Offer, Message.Lacking, Message.Probe {}

  record Setup(
      Trainers trainers,
      String version,
      Consumer<RefusedException> refused,
      BooleanSupplier retiring) {}

  static final ServiceKey<Command> KEY = ServiceKey.create(Command.class, "trainer");

  private static final Logger LOG = LoggerFactory.getLogger(WorkerGuardian.class);

  private final ActorContext<Command> context;
  private final Setup setup;
  private String link = "";
  private @Nullable ActorRef<WorkerSession.Command> session;

  private WorkerGuardian(ActorContext<Command> context, Setup setup) {
    this.context = context;
    this.setup = setup;
  }

  static Behavior<Command> create(Setup setup) {
    return Behaviors.setup(
        context -> {
          context.getSystem().receptionist().tell(Receptionist.register(KEY, context.getSelf()));
          WorkerGuardian trainer = new WorkerGuardian(context, setup);
          // Without its session it must stop too, or the coordinator would wait for answers.
          return Behaviors.receive(Command.class)
              .onMessage(Message.Offer.class, trainer::onOffer)
              .onMessage(Message.Lacking.class, trainer::onLacking)
              .onMessage(Message.Probe.class, probe -> Behaviors.same())
              .onSignal(Terminated.class, ended -> Behaviors.stopped())
              .onSignal(PostStop.class, stop -> trainer.onStop())
              .build();
        });
  }

  private void tell(String path, Message message) {
    ActorRefResolver.get(context.getSystem()).<Message>resolveActorRef(path).tell(message);
  }

  private Behavior<Command> onStop() {
    if (session != null) {
      tell(link, new Message.Goodbye(setup.retiring.getAsBoolean()));
    }
    return Behaviors.same();
  }

  private Behavior<Command> onLacking(Message.Lacking lacking) {
    setup.refused.accept(
        new RefusedException(
            "the service refuses this worker: " + lacking.plugin().whatToDoWithoutIt()));
    return Behaviors.same();
  }

  private Behavior<Command> onOffer(Message.Offer offer) {
    if (!offer.version().equals(setup.version)) {
      tell(offer.link(), new Message.Decline(setup.version));
      setup.refused.accept(
          RefusedException.of(
              "this worker has version %s, and the service has version %s. Run the same version on both.",
              setup.version, offer.version()));
      return Behaviors.same();
    }
    if (session == null) {
      link = offer.link();
      session = context.spawn(WorkerSession.create(offer, setup.trainers), "session");
      context.watch(session);
      LOG.info(
          "Joined the service, and training on {}", Text.count(setup.trainers.threads(), "thread"));
    }
    if (!link.equals(offer.link())) {
      return Behaviors.stopped();
    }
    session.tell(new WorkerSession.Confirm());
    return Behaviors.same();
  }
}
