package io.swarmcast.io.sql;

import io.swarmcast.io.location.Connector;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.location.Store;

/** Offers any database that has a JDBC driver. */
public final class SqlConnector implements Connector {
  @Override
  public boolean handles(Location location) {
    return location.isDatabase();
  }

  @Override
  public Store open(Location location) {
    return new SqlDatabase(location);
  }
}
