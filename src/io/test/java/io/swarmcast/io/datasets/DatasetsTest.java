package io.swarmcast.io.datasets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.net.httpserver.HttpServer;
import io.swarmcast.core.Settings;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Moments;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class DatasetsTest {
  private static final byte[] FILE = "a\n1\n".getBytes(UTF_8);

  @TempDir Path cache;
  private final AtomicInteger requests = new AtomicInteger();
  private HttpServer server;

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/good",
        exchange -> {
          requests.incrementAndGet();
          exchange.sendResponseHeaders(200, FILE.length);
          exchange.getResponseBody().write(FILE);
          exchange.close();
        });
    server.createContext("/stalls", exchange -> exchange.sendResponseHeaders(200, 100));
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private Downloads downloads(String timeout) {
    return Downloads.from(
        Settings.defaults()
            .with("datasets.url", "http://127.0.0.1:" + server.getAddress().getPort())
            .with("datasets.cache", cache)
            .with("datasets.timeout", timeout));
  }

  @Test
  void aFileIsFetchedOnceAndAgainIfItsCopyIsDamaged() throws IOException {
    assertThat(downloads("30s").get("good", Downloads.digest(FILE))).isEqualTo(FILE);
    assertThat(downloads("30s").get("good", Downloads.digest(FILE))).isEqualTo(FILE);
    assertThat(requests).hasValue(1);
    Files.writeString(cache.resolve("good"), "a\n");
    assertThat(downloads("30s").get("good", Downloads.digest(FILE))).isEqualTo(FILE);
    assertThat(requests).hasValue(2);
  }

  @Test
  void eachFailureSaysWhatToDoAndCachesNothing() {
    assertThatThrownBy(() -> downloads("30s").get("good", "00"))
        .hasMessageContainingAll("SHA-256", Downloads.digest(FILE));
    assertThatThrownBy(() -> downloads("30s").get("absent", "00")).hasMessageContaining("404");
    assertThatThrownBy(() -> downloads("200ms").get("stalls", "00"))
        .hasMessageContaining("datasets.timeout");
    Downloads offline = downloads("30s");
    server.stop(0);
    assertThatThrownBy(() -> offline.get("good", "00"))
        .hasMessageContainingAll("out of reach", "offline", cache.resolve("good").toString());
    assertThat(cache).isEmptyDirectory();
  }

  @Test
  void theGeneratedSetsFollowThePapersTable() {
    List<Series> logistic = ChaoticSeries.logistic();
    assertThat(logistic).hasSize(20);
    assertThat(logistic.get(0).head(3).values())
        .containsExactly(new double[] {0.1, 0.36, 0.9216}, within(1e-12));
    Series eighteenth = ChaoticSeries.mackeyGlass().get(17);
    assertThat(eighteenth.length()).isEqualTo(964);
    assertThat(eighteenth.head(18).values())
        .containsExactly(
            IntStream.range(0, 18).mapToDouble(t -> 2 * Math.exp(-0.1 * t)).toArray(),
            within(1e-9));
    assertThat(Stream.concat(logistic.stream(), ChaoticSeries.mackeyGlass().stream()))
        .allMatch(series -> Moments.variance(series.values(), 400, 485) > 0.02);
  }
}
