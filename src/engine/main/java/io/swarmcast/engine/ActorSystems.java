package io.swarmcast.engine;

import akka.actor.ActorSystemImpl;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import scala.Option;

/**
 * Starts actor systems whose owner hears of a fatal error at once. Akka would print a stack trace
 * and begin a shutdown, which waits for ever on the actor that was hit.
 */
public final class ActorSystems {
  /** A system, and the actor with which it ends. */
  public record Running<T>(ActorSystem<Void> system, ActorRef<T> guardian) {
    /** Waits a bounded time, since a system that met a fatal error may never end. */
    public void awaitEnd(Duration patience) {
      system
          .getWhenTerminated()
          .toCompletableFuture()
          .thenAccept(done -> {})
          .completeOnTimeout(null, patience.toMillis(), TimeUnit.MILLISECONDS)
          .join();
    }
  }

  private ActorSystems() {}

  public static <T> Running<T> start(
      String name, Behavior<T> guardian, Config config, Consumer<Throwable> fatal) {
    akka.actor.ActorSystem system = start(name, config, fatal);
    ActorRef<T> actor = Adapter.spawn(system, guardian, "guardian");
    Adapter.spawnAnonymous(
        system,
        Behaviors.<Void>setup(
            context -> {
              context.watch(actor);
              return Behaviors.receive(Void.class)
                  .onSignal(
                      Terminated.class,
                      ended -> {
                        context.getSystem().terminate();
                        return Behaviors.stopped();
                      })
                  .build();
            }));
    return new Running<>(Adapter.toTyped(system), actor);
  }

  public static akka.actor.ActorSystem start(
      String name, Config config, Consumer<Throwable> fatal) {
    FatalErrorWatch watch = new FatalErrorWatch();
    // Akka has no setting for this handler, and 2.6 no longer changes.
    ActorSystemImpl system =
        new ActorSystemImpl(
            name,
            config,
            ActorSystems.class.getClassLoader(),
            Option.empty(),
            Option.empty(),
            ActorSystemSetup.empty()) {
          @Override
          public Thread.UncaughtExceptionHandler uncaughtExceptionHandler() {
            return watch;
          }
        }.start();
    watch.start(
        failure -> {
          try {
            fatal.accept(failure);
          } finally {
            system.abort();
          }
        });
    system.getWhenTerminated().thenRun(watch::end);
    return system;
  }
}
