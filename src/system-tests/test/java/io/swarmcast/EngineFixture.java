package io.swarmcast;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** One engine for all tests of a class. */
abstract class EngineFixture {
  static Swarmcast swarmcast;

  @BeforeAll
  static void start() {
    swarmcast = Swarmcast.start();
  }

  @AfterAll
  static void close() {
    swarmcast.close();
  }
}
