package io.swarmcast.io.datasets;

import io.swarmcast.core.Digests;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MachineSettings;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slf4j.LoggerFactory;

/** Fetches files whose SHA-256 is known, and keeps them in a cache. */
record Downloads(URI base, Path cache, Duration timeout) {
  static Downloads from(Settings settings) {
    String url = settings.get(MachineSettings.DATASETS_URL);

    Path caches =
        Path.of(
            Objects.toString(
                System.getenv("XDG_CACHE_HOME"),
                Path.of(System.getProperty("user.home"), ".cache").toString()));
    return new Downloads(
        URI.create(url.endsWith("/") ? url : url + "/"),
        settings
            .get(MachineSettings.DATASETS_CACHE)
            .map(Path::of)
            .orElse(caches.resolve("swarmcast")),
        settings.get(MachineSettings.DATASETS_TIMEOUT));
  }

  byte[] get(String name, String sha256) throws IOException {
    Path cached = cache.resolve(name);
    byte[] bytes = Files.isRegularFile(cached) ? Files.readAllBytes(cached) : new byte[0];
    if (digest(bytes).equals(sha256)) {
      return bytes;
    }
    URI address = base.resolve(name);
    bytes = fetch(address, cached);
    if (!digest(bytes).equals(sha256)) {
      throw new IOException(
          address
              + " is not the expected file: its SHA-256 is "
              + digest(bytes)
              + " and not "
              + sha256
              + ". Try again, or name a mirror with --set datasets.url=ADDRESS");
    }
    try {
      // A copy that is cut short fails its checksum next time, and is fetched again.
      Files.write(Files.createDirectories(cache).resolve(name), bytes);
    } catch (IOException e) {
      LoggerFactory.getLogger(Downloads.class)
          .warn("{} could not be cached ({}), so it will be downloaded again.", name, e.toString());
    }
    return bytes;
  }

  private byte[] fetch(URI address, Path cached) throws IOException {
    HttpClient client = HttpClient.newBuilder().followRedirects(HttpClient.Redirect.NORMAL).build();
    // Waiting on the future bounds the body too, which a request's own time-out does not.
    CompletableFuture<HttpResponse<byte[]>> reply =
        client.sendAsync(
            HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofByteArray());
    String problem;
    try {
      HttpResponse<byte[]> response = reply.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
      if (response.statusCode() == 200) {
        return response.body();
      }
      problem = "the server answered " + response.statusCode();
    } catch (TimeoutException e) {
      problem = "it took longer than datasets.timeout";
    } catch (ExecutionException e) {
      problem = "the server is out of reach";
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      problem = "it was interrupted";
    } finally {
      reply.cancel(true);
    }
    throw new IOException(
        address
            + " could not be downloaded: "
            + problem
            + ". If you are offline, fetch it elsewhere and save it as "
            + cached);
  }

  static String digest(byte[] bytes) {
    return HexFormat.of().formatHex(Digests.sha256(bytes));
  }
}
