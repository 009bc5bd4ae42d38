package io.swarmcast.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.service.jobs.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/**
 * Requests to a service. Where there are several, which share a database, the next takes the place
 * of one that is down. Once any has answered, an outage of a few minutes is ridden out.
 */
final class ServiceClient {
  private static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final Duration MAX_WAIT = Duration.ofMinutes(15);
  private static final long PAUSE_MILLIS = 1_000;

  /**
   * A frozen service accepts a connection and never answers, so with others to turn to it gets less
   * time.
   */
  private static final Duration MAX_WAIT_AMONG_SEVERAL = Duration.ofSeconds(20);

  private final List<String> addresses;
  private volatile String address;
  private final String token;
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(10))
          .build();
  private volatile boolean hasAnswered;

  ServiceClient(String urls, Map<String, String> environment) {
    addresses =
        Stream.of(urls.split(",(?=\\s*https?://)", -1))
            .map(ServiceClient::checked)
            .distinct()
            .toList();
    address = addresses.get(0);
    token = environment.getOrDefault("SWARMCAST_TOKEN", "").strip();
    if (!token.matches("[!-~]*")) {
      throw new RefusedException(
          "SWARMCAST_TOKEN holds a space or a character that a header cannot carry. Set it to the service's token.");
    }
  }

  private static String checked(String url) {
    String address = url.strip().replaceAll("/+$", "");
    try {
      if (!address.matches("https?://[^?#@]+")
          || address.endsWith("/v1/jobs")
          || URI.create(address).getPort() > 65_535) {
        throw new IllegalArgumentException();
      }
      HttpRequest.newBuilder(URI.create(address + "/")).build();
      return address;
    } catch (IllegalArgumentException e) {
      throw new RefusedException(
          "--server "
              + Text.quote(url)
              + ": this is not a service's address. Write it as in http://127.0.0.1:8080.",
          e);
    }
  }

  HttpRequest.Builder request(String path) {
    return request(path, 1);
  }

  /** A large file takes a while to send and to check. */
  HttpRequest.Builder upload(String path) {
    return request(path, 6);
  }

  private HttpRequest.Builder request(String path, int waits) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(address + path))
            .timeout(addresses.size() == 1 ? MAX_WAIT : MAX_WAIT_AMONG_SEVERAL.multipliedBy(waits));
    return token.isEmpty() ? request : request.header("Authorization", "Bearer " + token);
  }

  /** The body of a successful answer. Every request must be safe to repeat. */
  InputStream send(HttpRequest.Builder request) throws IOException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    int unreached = 0;
    while (true) {
      HttpResponse<InputStream> response;
      try {
        response = sendOnce(request);
      } catch (IOException e) {
        if ((!hasAnswered && ++unreached == addresses.size()) || System.nanoTime() > deadline) {
          String why = Objects.toString(e.getMessage(), "no connection");
          String problem = "%s cannot be reached (%s). Check --server, and that the service runs";
          throw new IOException(Text.format(problem, String.join(", ", addresses), why), e);
        }
        turnToTheNext(request);
        continue;
      }
      hasAnswered = true;
      int status = response.statusCode();
      if (status < 300) {
        return response.body();
      }
      String detail = detail(response);
      if (List.of(429, 502, 503, 504).contains(status) && System.nanoTime() < deadline) {
        turnToTheNext(request);
      } else if (List.of(400, 401, 403, 413).contains(status)) {
        throw new RefusedException(status == 400 ? detail : address + ": " + detail);
      } else {
        throw new IOException(address + ": " + Text.printable(Text.clause(detail)));
      }
    }
  }

  private void turnToTheNext(HttpRequest.Builder request) {
    String path = request.build().uri().toString().substring(address.length());
    address = addresses.get((addresses.indexOf(address) + 1) % addresses.size());
    request.uri(URI.create(address + path));
    pause(PAUSE_MILLIS / addresses.size());
  }

  HttpResponse<InputStream> sendOnce(HttpRequest.Builder request) throws IOException {
    try {
      return client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  JsonNode json(HttpRequest.Builder request) throws IOException {
    try (InputStream body = send(request)) {
      return Json.MAPPER.readTree(body);
    } catch (JsonProcessingException e) {
      throw new IOException(address + " does not answer as Swarmcast does. Check --server", e);
    }
  }

  private static String detail(HttpResponse<InputStream> response) {
    String fallback =
        "the answer was " + response.statusCode() + ", and not Swarmcast's. Check --server.";
    try (InputStream body = response.body()) {
      return Json.MAPPER.readTree(body).path("detail").asText(fallback);
    } catch (IOException e) {
      return fallback;
    }
  }

  static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  private static CancellationException interrupted() {
    Thread.currentThread().interrupt();
    return new CancellationException("the waiting thread was interrupted");
  }
}
