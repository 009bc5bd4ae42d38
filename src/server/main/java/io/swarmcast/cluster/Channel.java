package io.swarmcast.cluster;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.delivery.ConsumerController;
import akka.actor.typed.delivery.ProducerController;
import akka.actor.typed.javadsl.ActorContext;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One end of a two-way channel that loses nothing and keeps the order. Akka's reliable delivery
 * sends again what was lost, and cuts what is larger than a frame into pieces.
 */
final class Channel {
  /** What the channel tells the actor that owns it, which passes it to {@link #receive}. */
  sealed interface Event extends WorkerLink.Command, WorkerSession.Command {}

  private record Ready(ProducerController.RequestNext<Message> demand) implements Event {}

  private record Arrived(ConsumerController.Delivery<Message> delivery) implements Event {}

  private static final List<Duration> PROBES =
      List.of(Duration.ofMillis(10), Duration.ofMillis(50));

  private final ActorRef<Message.Probe> peer;
  private List<Reminder> probes = List.of();
  private final ActorRefResolver resolver;
  private final ActorRef<ProducerController.Command<Message>> producer;
  private final ActorRef<ConsumerController.Command<Message>> consumer;
  private @Nullable ActorRef<Message> sendTo;

  @SuppressWarnings("unchecked") // Akka wants the classes of its generic messages.
  Channel(ActorContext<? super Event> context, ActorRef<Message.Probe> peer) {
    this.peer = peer;
    resolver = ActorRefResolver.get(context.getSystem());
    producer =
        context.spawn(
            ProducerController.create(
                Message.class, UUID.randomUUID().toString(), Optional.empty()),
            "producer");
    consumer = context.spawn(ConsumerController.<Message>create(), "consumer");
    // The owner stops with either, and its other end starts afresh.
    context.watch(producer);
    context.watch(consumer);
    producer.tell(
        new ProducerController.Start<>(
            context.messageAdapter(ProducerController.<Message>requestNextClass(), Ready::new)));
    consumer.tell(
        new ConsumerController.Start<>(
            context.messageAdapter(ConsumerController.<Message>deliveryClass(), Arrived::new)));
  }

  /** What the other end passes to {@link #connect}. */
  String address() {
    return resolver.toSerializationFormat(consumer);
  }

  void connect(String otherEnd) {
    producer.tell(new ProducerController.RegisterConsumer<>(resolver.resolveActorRef(otherEnd)));
  }

  /** The message that has arrived, if the event is one. */
  @Nullable Message receive(Event event) {
    if (event instanceof Arrived arrived) {
      arrived.delivery.confirmTo().tell(ConsumerController.confirmed());
      return arrived.delivery.message();
    }
    sendTo = ((Ready) event).demand.sendNextTo();
    return null;
  }

  boolean isReady() {
    return sendTo != null;
  }

  /**
   * TCP sees a loss at once only if later packets arrive, and else waits 200 ms or more. So probes
   * follow an {@code urgent} message that no other does.
   */
  void send(Message message, boolean urgent) {
    requireNonNull(sendTo).tell(message);
    probes.forEach(Reminder::cancel);
    probes =
        (urgent ? PROBES : List.<Duration>of())
            .stream().map(delay -> Reminder.after(delay, peer, new Message.Probe())).toList();
    sendTo = null;
  }
}
