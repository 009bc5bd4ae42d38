package io.swarmcast.engine;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import com.typesafe.config.ConfigFactory;
import io.swarmcast.kernel.KernelChoice;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;

/** An actor system with one training thread. */
@Timeout(60)
abstract class ActorFixture {
  static final EngineOptions OPTIONS = new EngineOptions(1, 2, 3, KernelChoice.scalar());

  final ActorTestKit kit =
      ActorTestKit.create(
          ConfigFactory.parseString(
                  "akka.loglevel = off, akka.actor.testkit.typed.single-expect-default = 30s")
              .withFallback(Engine.akkaConfig(OPTIONS)));

  @AfterEach
  void shutDown() {
    kit.shutdownTestKit();
  }
}
