package io.swarmcast;

import io.swarmcast.series.Series;
import java.time.LocalDate;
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

  static Series monthly(String id, double... values) {
    return Series.of(id, LocalDate.of(2010, 1, 1), "monthly", values);
  }
}
