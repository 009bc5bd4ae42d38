package io.swarmcast.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.Jobs;
import io.swarmcast.service.Api;
import io.swarmcast.service.ServiceFixture;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConnectionsTest extends ServiceFixture {
  private static final String CHUNKED =
      "POST /v1/jobs HTTP/1.1\r\nHost: 127.0.0.1\r\nTransfer-Encoding: chunked\r\nConnection: close\r\n";
  private static final String TOKEN = "Authorization: Bearer key\r\n";

  private static Socket open(Api api, String start) throws IOException {
    Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(api.address()).getPort());
    socket.getOutputStream().write(start.getBytes(UTF_8));
    return socket;
  }

  private static String answer(Socket socket) throws IOException {
    return new String(socket.getInputStream().readAllBytes(), UTF_8);
  }

  @Test
  void theFirstConnectionOutlastsAStalledProcess() throws Exception {
    Background process = serveApart("--set", "service.patience=1m");
    Socket socket =
        own(
            open(
                new Api(process.address()),
                "GET /metrics HTTP/1.1\r\nHost: 127.0.0.1\r\nConnection: close\r\n\r\n"));
    // It is accepted by now, and the classes that will read it are being loaded.
    Thread.sleep(50);
    process.signal("STOP");
    Thread.sleep(6_000);
    process.signal("CONT");
    assertThat(answer(socket)).startsWith("HTTP/1.1 200");
  }

  @Test
  void hugeChunksAndFormsLeaveASmallHeapWorking() throws IOException {
    ProcessBuilder command =
        Background.command("serve", "--port", 0, "--data-dir", folder.resolve("data"));
    command.command().add(1, "-Xmx128m");
    command.environment().put("SWARMCAST_TOKEN", "key");
    Background process = own(new Background(command));
    Api api = new Api(process.address(), List.of("Authorization", "Bearer key"));
    byte[] megabyte = new byte[1 << 20];
    // Twenty such chunks are more than the heap, and each is within the limit on a body.
    List<Socket> strangers = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      Socket socket =
          own(
              open(
                  api,
                  CHUNKED
                      + "\r\n"
                      + Integer.toHexString(i == 0 ? 600_000_000 : 12_000_000)
                      + "\r\n"));
      for (int sent = 0; sent < 10; sent++) {
        socket.getOutputStream().write(megabyte);
      }
      strangers.add(socket);
    }
    assertThat(answer(strangers.get(19))).contains(" 401 ");
    assertThat(
            answer(
                own(
                    open(
                        api,
                        CHUNKED + TOKEN + "\r\n" + Integer.toHexString(600_000_000) + "\r\n"))))
        .contains(" 413 ");
    int cutOff = 0;
    List<Socket> owners = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      owners.add(
          own(open(api, CHUNKED + TOKEN + "\r\n" + Integer.toHexString(12_000_000) + "\r\n")));
      try {
        for (int sent = 0; sent < 10; sent++) {
          owners.get(i).getOutputStream().write(megabyte);
        }
      } catch (SocketException e) {
        cutOff++;
      }
    }
    assertThat(cutOff).isPositive();
    for (Socket owner : owners) {
      owner.close();
    }
    api.post(
            "/v1/jobs?horizon=1",
            "--x\r\n\r\n\r\n".repeat(1_300_000) + "--x--",
            "Content-Type",
            "multipart/form-data; boundary=x")
        .isProblem(400, "curl -F");
    String job = Jobs.json("naive", "a") + " ".repeat(3_000_000);
    String request =
        CHUNKED
            + TOKEN
            + "\r\n"
            + Integer.toHexString(job.length())
            + "\r\n"
            + job
            + "\r\n0\r\n\r\n";
    // Chunks that were cut off count for some seconds more, and until then this one is cut off too.
    Await.until(
        () -> {
          Thread.sleep(500);
          assertThat(process.isAlive()).as(process.log()).isTrue();
          try (Socket socket = open(api, request)) {
            String said = answer(socket);
            assertThat(said).matches("(?s)|HTTP/1.1 202 .*");
            return !said.isEmpty();
          } catch (SocketException crowded) {
            return false;
          }
        });
    assertThat(process.log()).doesNotContain("memory");
  }

  @Test
  void aStrangerIsCutOffHoweverSteadilyItTricklesAndAnOwnerIsNot()
      throws IOException, InterruptedException {
    environment.put("SWARMCAST_TOKEN", "key");
    Api api = serve("service.patience=1s");
    assertThat(api.get("/health/live").header("Connection")).isEqualTo("close");
    String request = "GET /v1/cluster HTTP/1.1\r\nHost: 127.0.0.1\r\n" + TOKEN;
    Socket owner = own(open(api, request + "\r\n"));
    Socket paused = own(open(api, CHUNKED + TOKEN + "\r\n1\r\n{\r\n"));
    for (String start :
        List.of("GET /health/live HTTP/1.1\r\nX-Slow: ", CHUNKED + "\r\nffff\r\n")) {
      Socket slow = own(open(api, start));
      assertThatThrownBy(
              () -> {
                for (int bytes = 0; bytes < 1_000; bytes++) {
                  slow.getOutputStream().write('a');
                  Thread.sleep(50);
                }
              })
          .isInstanceOf(SocketException.class);
    }
    owner.getOutputStream().write((request + "Connection: close\r\n\r\n").getBytes(UTF_8));
    assertThat(answer(owner).split("HTTP/1.1 200", -1)).hasSize(3);
    assertThat(answer(paused)).contains(" 400 ", "too slowly");
  }

  @Test
  void aStrangersHeadersAreNotReadBeyondTheirAllowance() throws IOException {
    Api api = serve("service.patience=1s");
    Function<Integer, String> request =
        headers ->
            "GET /health/live HTTP/1.1\r\nHost: 127.0.0.1\r\nConnection: close\r\n"
                + ("X-Pad: " + "a".repeat(8_000) + "\r\n").repeat(headers)
                + "\r\n";
    assertThat(answer(own(open(api, request.apply(3))))).contains(" 200 ");
    Socket greedy = own(open(api, request.apply(9)));
    try {
      assertThat(answer(greedy)).isEmpty();
    } catch (SocketException reset) {
      assertThat(reset).hasMessageContaining("reset");
    }
  }

  @Test
  void theResultsTypeFollowsTheWeights() {
    Api api = serve();
    assertThat(api.get("/metrics").body())
        .contains(
            "swarmcast_jobs_ended_total{state=\"failed\"} 0",
            "swarmcast_jobs_ended_total{state=\"succeeded\"} 0",
            "swarmcast_jobs_ended_total{state=\"cancelled\"} 0");
    String id = api.post("/v1/jobs", Jobs.json("naive", "a")).id();
    api.awaitEnd(id);
    Function<String, String> typeFor =
        accept -> api.get("/v1/jobs/" + id + "/result", "Accept", accept).header("Content-Type");
    assertThat(
            Stream.of(
                    "text/csv, */*",
                    "text/*",
                    "application/json;q=0.5, text/csv",
                    "text/csv, application/json",
                    "application/json;q=0, */*;q=0.1")
                .map(typeFor))
        .allMatch(type -> type.startsWith("text/csv"));
    assertThat(
            Stream.of(
                    "*/*",
                    "text/csv;q=0",
                    "text/csv;q=0.2, application/json;q=0.9",
                    "text/csv;q=0.5, */*",
                    "application/json, text/csv",
                    "text/html")
                .map(typeFor))
        .containsOnly("application/json");
  }
}
