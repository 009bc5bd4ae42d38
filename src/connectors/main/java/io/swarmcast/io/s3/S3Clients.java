package io.swarmcast.io.s3;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.location.Secrets;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentials;
import software.amazon.awssdk.auth.credentials.AwsSessionCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;

/**
 * Makes a client from a location's variables. What they leave open follows the SDK's own search:
 * profiles, roles and so on.
 */
final class S3Clients {
  private static final int ATTEMPTS = 4;

  private S3Clients() {}

  static S3Client of(Location location) {
    S3ClientBuilder client =
        S3Client.builder()
            .httpClientBuilder(
                UrlConnectionHttpClient.builder()
                    .connectionTimeout(Duration.ofSeconds(10))
                    .socketTimeout(Duration.ofSeconds(60)))
            .overrideConfiguration(
                settings ->
                    settings.retryStrategy(
                        AwsRetryStrategy.standardRetryStrategy().toBuilder()
                            .maxAttempts(ATTEMPTS)
                            .build()))
            // Many compatible stores refuse the checksums that the SDK would add.
            .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
            .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED);
    Optional<String> region =
        location.variable("AWS_REGION").or(() -> location.variable("AWS_DEFAULT_REGION"));
    Optional<String> endpoint =
        location.variable("AWS_ENDPOINT_URL_S3").or(() -> location.variable("AWS_ENDPOINT_URL"));
    if (endpoint.isPresent()) {
      // Such a store seldom has a host name for each bucket, or any use for a region.
      client
          .endpointOverride(endpointOf(endpoint.get(), location))
          .forcePathStyle(true)
          .region(Region.US_EAST_1);
    } else {
      client.crossRegionAccessEnabled(true);
    }
    region.ifPresent(name -> client.region(Region.of(name)));
    credentialsOf(location)
        .ifPresent(keys -> client.credentialsProvider(StaticCredentialsProvider.create(keys)));
    try {
      return client.build();
    } catch (SdkClientException e) {
      throw RefusedException.of(
          "%s: no region is set. Set AWS_REGION or, for a store other than Amazon's, AWS_ENDPOINT_URL.",
          location);
    }
  }

  private static URI endpointOf(String text, Location location) {
    try {
      URI endpoint = URI.create(text);
      if (text.matches("https?://[^@]*") && endpoint.getHost() != null) {
        return endpoint;
      }
    } catch (IllegalArgumentException malformed) {
      // Refused below.
    }
    throw RefusedException.of(
        "%s: the endpoint cannot be %s. Write AWS_ENDPOINT_URL as in https://s3.example.com.",
        location, Text.quote(Secrets.hide(text)));
  }

  private static Optional<AwsCredentials> credentialsOf(Location location) {
    return location
        .variable("AWS_ACCESS_KEY_ID")
        .map(
            key -> {
              String secret =
                  location
                      .variable("AWS_SECRET_ACCESS_KEY")
                      .orElseThrow(
                          () ->
                              RefusedException.of(
                                  "%s: the access key has no secret. Set AWS_SECRET_ACCESS_KEY.",
                                  location));
              return location
                  .variable("AWS_SESSION_TOKEN")
                  .<AwsCredentials>map(token -> AwsSessionCredentials.create(key, secret, token))
                  .orElseGet(() -> AwsBasicCredentials.create(key, secret));
            });
  }
}
