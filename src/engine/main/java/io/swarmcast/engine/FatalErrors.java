package io.swarmcast.engine;

import akka.actor.typed.Behavior;
import akka.actor.typed.BehaviorInterceptor;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import io.swarmcast.core.FailureMessages;

/**
 * Akka takes some errors for fatal to its whole system, which may be a host application's. Most are
 * one job's fault, and are turned into that job's failure here.
 */
final class FatalErrors {
  private FatalErrors() {}

  /** The actor fails as it would on an exception, and its parent decides. */
  static <T> Behavior<T> contained(Class<? super T> messages, Behavior<T> behavior) {
    @SuppressWarnings("unchecked") // Type arguments are erased, so it is the same class.
    Class<T> type = (Class<T>) messages;
    return Behaviors.intercept(
        () ->
            new BehaviorInterceptor<T, T>(type) {
              @Override
              public Behavior<T> aroundStart(
                  TypedActorContext<T> context, PreStartTarget<T> target) {
                try {
                  return target.start(context);
                } catch (VirtualMachineError | LinkageError e) {
                  throw asException(e);
                }
              }

              @Override
              public Behavior<T> aroundReceive(
                  TypedActorContext<T> context, T message, ReceiveTarget<T> target) {
                try {
                  return target.apply(context, message);
                } catch (VirtualMachineError | LinkageError e) {
                  throw asException(e);
                }
              }
            },
        behavior);
  }

  static IllegalStateException asException(Error error) {
    return new IllegalStateException(FailureMessages.of(error), error);
  }
}
