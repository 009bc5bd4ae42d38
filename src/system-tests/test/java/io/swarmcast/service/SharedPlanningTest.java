package io.swarmcast.service;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;

/** All of {@link DatasetPlanningTest} on PostgreSQL. */
class SharedPlanningTest extends DatasetPlanningTest {
  @AutoClose private static Postgres server;

  @BeforeAll
  static void startServer() throws Exception {
    server = Postgres.create();
  }

  @Override
  protected Api start() throws Exception {
    environment.put("SWARMCAST_DATABASE_PASSWORD", Postgres.PASSWORD);
    return serve("service.gather=5ms", "service.database=" + server.newDatabase());
  }
}
