package io.swarmcast.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.Await;
import io.swarmcast.Jobs;
import io.swarmcast.service.Api;
import io.swarmcast.service.ServiceFixture;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class SlowWorkTest extends ServiceFixture {
  private static long busy(String kind) {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(thread -> thread.getKey().getName().startsWith("swarmcast-" + kind))
        .filter(
            thread ->
                Stream.of(thread.getValue())
                    .anyMatch(frame -> frame.getClassName().startsWith("io.swarmcast")))
        .count();
  }

  private Socket send(Api api, String requestLine, byte[] body) throws IOException {
    URI address = URI.create(api.address());
    Socket socket = own(new Socket(address.getHost(), address.getPort()));
    String head =
        requestLine
            + " HTTP/1.1\r\nHost: "
            + address.getAuthority()
            + "\r\nContent-Length: "
            + body.length
            + "\r\n\r\n";
    socket.getOutputStream().write(head.getBytes(UTF_8));
    socket.getOutputStream().write(body);
    return socket;
  }

  @Test
  void anUploadWhoseClientHasGoneIsStoppedAndStoresNothing() throws IOException {
    // A good job, and then 1.9 GB of blank lines. Read to its end, it would be stored.
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(member)) {
      out.write((" ".repeat(9_999) + "\n").repeat(1_000).getBytes(UTF_8));
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(file)) {
      out.write(Jobs.csv(100, 1).getBytes(UTF_8));
    }
    IntStream.range(0, 190).forEach(copy -> file.writeBytes(member.toByteArray()));
    Api api = serve("limits.megabytes=2000");
    Socket client = send(api, "POST /v1/jobs?horizon=1", file.toByteArray());
    Await.until(() -> busy("upload") == 1);
    client.close();
    Await.until(() -> busy("upload") == 0);
    assertThat(api.get("/v1/jobs").json().get("jobs")).isEmpty();
  }

  @Test
  void aLimitThatCannotBeIsRefusedAtTheStart() {
    assertThatThrownBy(() -> serve("limits.megabytes=100000"))
        .hasMessageContaining("limits.megabytes");
  }

  @Test
  void aClientThatClosesOnlyItsHalfStillGetsItsAnswer() throws IOException {
    Api api = serve();
    api.post("/v1/inspect", "ds,y\n1,5\n2,6\n");
    Socket client = send(api, "POST /v1/inspect", "ds,y\n1,5\n2,6\n".getBytes(UTF_8));
    client.shutdownOutput();
    assertThat(new String(client.getInputStream().readNBytes(12), UTF_8)).isEqualTo("HTTP/1.1 200");
  }

  @Test
  void conversionsHaveTheirOwnFewThreadsAndAQueueWithAnEnd() throws IOException {
    Api api = serve();
    String id = api.post("/v1/jobs?horizon=5000&method=naive", Jobs.csv(40, 1)).id();
    api.awaitEnd(id);
    List<Socket> clients = new ArrayList<>();
    for (int client = 0; client < 44; client++) {
      clients.add(send(api, "GET /v1/jobs/" + id + "/files/forecast.xlsx", new byte[0]));
    }
    assertThat(new String(clients.get(43).getInputStream().readNBytes(12), UTF_8))
        .isEqualTo("HTTP/1.1 429");
    assertThat(api.get("/health/ready").status()).isEqualTo(200);
    assertThat(api.get("/v1/jobs").json().get("jobs")).hasSize(1);
    assertThat(busy("conversion")).isBetween(1L, 2L);
    for (Socket client : clients) {
      client.close();
    }
    Await.until(() -> busy("conversion") == 0);
  }
}
