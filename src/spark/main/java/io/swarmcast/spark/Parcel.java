package io.swarmcast.spark;

import io.swarmcast.stats.Indices;
import io.swarmcast.wire.SharedParts;
import io.swarmcast.wire.Wire;
import java.io.Serializable;
import java.util.List;

/** Some of our records, as bytes that Spark can move. What they share is in it once. */
record Parcel(byte[] shared, byte[] body) implements Serializable {
  static Parcel of(Object value) {
    SharedParts parts = new SharedParts();
    byte[] body = Wire.encode(value, parts::numberOf, null);
    return new Parcel(Wire.encode(Indices.map(parts.size(), parts::get)), body);
  }

  Object open() {
    List<?> parts = (List<?>) Wire.decode(shared);
    return Wire.decode(body, number -> parts.get((int) number), null);
  }
}
