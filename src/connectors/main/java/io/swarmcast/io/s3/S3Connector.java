package io.swarmcast.io.s3;

import io.swarmcast.core.RefusedException;
import io.swarmcast.io.location.Connector;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.location.Store;
import java.util.List;
import java.util.Objects;

/** Offers {@code s3://} addresses. It loads without the optional libraries. */
public final class S3Connector implements Connector {
  /** A class of each. */
  private static final List<String> LIBRARIES =
      List.of(
          "/software/amazon/awssdk/services/s3/S3Client.class",
          "/software/amazon/awssdk/http/urlconnection/UrlConnectionHttpClient.class");

  @Override
  public boolean handles(Location location) {
    return location.address().startsWith("s3://");
  }

  @Override
  public Store open(Location location) {
    if (LIBRARIES.stream().map(S3Connector.class::getResource).anyMatch(Objects::isNull)) {
      throw RefusedException.of(
          "%s: S3 needs software.amazon.awssdk:s3 and software.amazon.awssdk:url-connection-client on the class path. Add them.",
          location);
    }
    return Bucket.open(location);
  }
}
