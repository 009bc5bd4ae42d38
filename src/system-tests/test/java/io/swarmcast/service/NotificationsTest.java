package io.swarmcast.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.swarmcast.Await;
import io.swarmcast.service.jobs.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;

/** Webhooks and the event streams of datasets. */
class NotificationsTest extends ServiceFixture {
  private static final byte[] KEY = "a key of the test's own".getBytes(UTF_8);
  private static final String OPTIONS = "{'horizon': 3, 'method': 'theta', 'refit': 'never'}";
  private static final String SPIKE = "unique_id,ds,y\na," + Sales.day(100) + ",9000\n";

  private record Post(String id, String time, String signature, String body, int answer) {}

  private final List<Post> posts = new CopyOnWriteArrayList<>();
  private final AtomicInteger answer = new AtomicInteger(204);

  private String[] webhook() throws IOException {
    HttpServer receiver =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    receiver.createContext(
        "/hook",
        exchange -> {
          var headers = exchange.getRequestHeaders();
          Post post =
              new Post(
                  headers.getFirst("webhook-id"),
                  headers.getFirst("webhook-timestamp"),
                  headers.getFirst("webhook-signature"),
                  new String(exchange.getRequestBody().readAllBytes(), UTF_8),
                  answer.get());
          posts.add(post);
          exchange.sendResponseHeaders(post.answer, -1);
          exchange.close();
        });
    receiver.start();
    own(() -> receiver.stop(0));
    return new String[] {
      "service.gather=5ms",
      "connections.ops.webhook=http://127.0.0.1:" + receiver.getAddress().getPort() + "/hook",
      "connections.ops.secret=whsec_" + Base64.getEncoder().encodeToString(KEY)
    };
  }

  private List<String> delivered() {
    return posts.stream()
        .filter(post -> post.answer == 204)
        .map(post -> Json.read(post.body, JsonNode.class).path("type").asText())
        .toList();
  }

  @Test
  void aWebhookThatWasAwayGetsEverythingSignedAndInOrderEvenAfterARestart() throws Exception {
    String[] settings = webhook();
    answer.set(503);
    new DatasetApi(serve(settings), "sales")
        .start(OPTIONS.replace("3", "3, 'notify': 'ops'"), Sales.csv(0, 100, "a"))
        .update(SPIKE);
    Await.until(() -> posts.size() >= 2);
    service.close();
    answer.set(204);
    Api api = serve(settings);

    String job = api.post("/v1/jobs?horizon=2&method=naive&notify=ops", Sales.csv(0, 20, "a")).id();

    Await.until(() -> delivered().contains("job"));
    assertThat(delivered()).containsExactly("forecast", "alert", "forecast", "job");
    assertThat(posts.get(posts.size() - 1).body).contains(job, "\"state\":\"succeeded\"");
    assertThat(posts.stream().map(Post::id).distinct()).hasSize(4);
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(KEY, "HmacSHA256"));
    for (Post post : posts) {
      assertThat(post.signature)
          .isEqualTo(
              "v1,"
                  + Base64.getEncoder()
                      .encodeToString(
                          mac.doFinal(
                              (post.id + "." + post.time + "." + post.body).getBytes(UTF_8))));
    }
    assertThat(api.get("/v1/connections").body()).contains("webhook").doesNotContain("127.0.0.1");
    api.post("/v1/jobs?horizon=2&destination=ops", Sales.csv(0, 20, "a")).isProblem(400, "notify");
  }

  @Test
  void aWebhookNeedsAnAddressAndASecret() {
    assertThatThrownBy(() -> serve("connections.ops.webhook=http://127.0.0.1:1/"))
        .hasMessageContaining("secret");
    assertThatThrownBy(
            () ->
                serve(
                    "connections.ops.webhook=ftp://user:word@127.0.0.1",
                    "connections.ops.secret=s"))
        .hasMessageContaining("no address")
        .hasMessageNotContaining("word@");
  }

  @Test
  void aStreamGoesOnFromTheLastEventThatItsClientHad() throws Exception {
    DatasetApi sales =
        new DatasetApi(serve("service.gather=5ms"), "sales").start(OPTIONS, Sales.csv(0, 100, "a"));
    sales.update(SPIKE);
    Iterator<String> lines =
        HttpClient.newHttpClient()
            .send(
                HttpRequest.newBuilder(URI.create(sales.api().address() + sales.path() + "/events"))
                    .header("Last-Event-ID", "1")
                    .build(),
                HttpResponse.BodyHandlers.ofLines())
            .body()
            .filter(line -> line.matches("(id|event|data): .*"))
            .iterator();

    assertThat(List.of(lines.next(), lines.next())).containsExactly("id: 2", "event: alert");
    assertThat(lines.next()).contains("\"key\":\"sales/a/" + Sales.day(100), "\"y\":9000");
    sales.update(Sales.csv(101, 102, "a"));
    List<String> later = Stream.generate(lines::next).limit(6).toList();
    assertThat(later)
        .contains("id: 3", "id: 4", "event: forecast")
        .last()
        .asString()
        .contains("\"version\":3", Sales.day(102));
    sales.api().delete(sales.path());
    assertThat(lines.hasNext()).isFalse();
  }
}
