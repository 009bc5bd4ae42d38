package io.swarmcast.service.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.swarmcast.core.DaemonThreads;
import io.swarmcast.service.connections.DeclaredConnection;
import io.swarmcast.service.store.Outbox;
import io.swarmcast.service.store.StoreException;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Posts each webhook's messages, at least once and in order, signed as the Standard Webhooks
 * specification has it.
 */
public final class Webhooks implements AutoCloseable {
  private static final Duration IDLE = Duration.ofMillis(200);
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);
  private static final Duration TIME_LIMIT = Duration.ofSeconds(10);

  /** With these a receiver refuses one message, which must not hold up those behind it for ever. */
  private static final Set<Integer> REFUSING = Set.of(400, 413, 422);

  private static final int REFUSALS_HEARD = 5;
  private static final int NO_ANSWER = 0;
  private static final Logger LOG = LoggerFactory.getLogger(Webhooks.class);

  private final Outbox outbox;
  private final MeterRegistry registry;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(DaemonThreads.named("webhook"));

  public Webhooks(
      List<DeclaredConnection.Webhook> webhooks, Outbox outbox, MeterRegistry registry) {
    this.outbox = outbox;
    this.registry = registry;
    webhooks.forEach(webhook -> threads.execute(() -> serve(webhook)));
  }

  private void serve(DeclaredConnection.Webhook webhook) {
    // It follows no redirect, which would take the message to an address that nobody declared.
    HttpClient client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIME_LIMIT)
            .build();
    Outbox.Topic topic = Outbox.Topic.webhook(webhook.name());
    Attempts attempts = new Attempts(webhook.name());
    try {
      while (!threads.isShutdown()) {
        try {
          List<Outbox.Queued> next =
              outbox.holdsAny(topic) && outbox.claim(topic)
                  ? outbox.oldest(topic, 1, 1)
                  : List.of();
          if (next.isEmpty()) {
            Thread.sleep(IDLE.toMillis());
          } else if (attempts.isDone(post(client, webhook, next.get(0).message()))) {
            outbox.delete(next);
          } else {
            Thread.sleep(attempts.pause().toMillis());
          }
        } catch (StoreException | OutOfMemoryError away) {
          Thread.sleep(FIRST_PAUSE.toMillis());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** How the message at the head of one webhook's queue has fared. */
  private final class Attempts {
    private final String name;
    private int failures;
    private int refusals;

    Attempts(String name) {
      this.name = name;
      Stream.of("delivered", "failed", "dropped").forEach(this::counter);
    }

    boolean isDone(int status) {
      boolean delivered = status / 100 == 2;
      refusals = REFUSING.contains(status) ? refusals + 1 : 0;
      boolean dropped = refusals >= REFUSALS_HEARD;
      counter(delivered ? "delivered" : dropped ? "dropped" : "failed").increment();
      if (dropped) {
        LOG.error(
            "The webhook {} has refused a message {} times with {}, so that one is dropped",
            name,
            refusals,
            status);
      } else if (!delivered && failures == 0) {
        LOG.warn(
            "The webhook {} {}, and will be tried again",
            name,
            status == NO_ANSWER ? "does not answer" : "answered " + status);
      }
      failures = delivered || dropped ? 0 : failures + 1;
      refusals = dropped ? 0 : refusals;
      return failures == 0;
    }

    Duration pause() {
      return Collections.min(
          List.of(LONGEST_PAUSE, FIRST_PAUSE.multipliedBy(1L << Math.min(20, failures - 1))));
    }

    private Counter counter(String outcome) {
      return Counter.builder("swarmcast.webhook.attempts")
          .description("Messages posted to a webhook")
          .tags("webhook", name, "outcome", outcome)
          .register(registry);
    }
  }

  private static int post(
      HttpClient client, DeclaredConnection.Webhook webhook, Outbox.Message message)
      throws InterruptedException {
    String time = Long.toString(Instant.now().getEpochSecond());
    HttpRequest request =
        HttpRequest.newBuilder(webhook.address())
            .timeout(TIME_LIMIT)
            .header("Content-Type", "application/json")
            .header("webhook-id", message.key())
            .header("webhook-timestamp", time)
            .header(
                "webhook-signature",
                "v1,"
                    + signature(
                        webhook.key(), String.join(".", message.key(), time, message.value())))
            .POST(HttpRequest.BodyPublishers.ofString(message.value()))
            .build();
    try {
      // Its body is not waited for, since the time limit ends with the headers.
      HttpResponse<InputStream> response =
          client.send(request, HttpResponse.BodyHandlers.ofInputStream());
      response.body().close();
      return response.statusCode();
    } catch (IOException e) {
      return NO_ANSWER;
    }
  }

  private static String signature(byte[] key, String content) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
      return Base64.getEncoder().encodeToString(mac.doFinal(content.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has HmacSHA256", e);
    }
  }

  @Override
  public void close() {
    DaemonThreads.stop(threads);
  }
}
