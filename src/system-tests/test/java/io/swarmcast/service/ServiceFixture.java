package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Background;
import io.swarmcast.Subprocess;
import io.swarmcast.core.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Services in this JVM, on a data folder of the test's own. */
@Timeout(120)
public abstract class ServiceFixture {
  @TempDir protected Path folder;
  protected final Map<String, String> environment = new HashMap<>();
  private final Deque<AutoCloseable> started = new ArrayDeque<>();
  protected Service service;

  /** {@code changes} are key=value. */
  protected Settings settings(String... changes) {
    Settings settings =
        Settings.defaults()
            .with("service.port", 0)
            .with("service.data-dir", folder.resolve("data"));
    for (String change : changes) {
      settings = settings.with(change.split("=", 2)[0], change.split("=", 2)[1]);
    }
    return settings;
  }

  protected Api serve(String... changes) {
    service = own(Service.start(settings(changes), null, environment));
    return new Api(service.address());
  }

  protected <T extends AutoCloseable> T own(T thing) {
    started.push(thing);
    return thing;
  }

  /** A service in a second JVM, on the same folder. */
  protected Background serveApart(Object... flags) throws IOException {
    return own(
        Background.start(
            Stream.concat(
                    Stream.of("serve", "--port", 0, "--data-dir", folder.resolve("data")),
                    Stream.of(flags))
                .toArray()));
  }

  /** Makes keys under an authority of their own, and gives their folder. */
  protected Path certificates(String authority, String... names)
      throws IOException, InterruptedException {
    ProcessBuilder make =
        new ProcessBuilder(
            Stream.concat(
                    Stream.of("deploy/make-certificates", folder.resolve(authority).toString()),
                    Stream.of(names))
                .toList());
    environment.putAll(
        Map.of("SWARMCAST_CLUSTER_PASSWORD", "a password", "SWARMCAST_TLS_PASSWORD", "a password"));
    make.environment().putAll(environment);
    make.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Subprocess run = Subprocess.run(make);
    assertThat(run.status()).as(run.err()).isZero();
    return folder.resolve(authority);
  }

  @AfterEach
  void stopAll() throws Exception {
    while (!started.isEmpty()) {
      started.pop().close();
    }
  }

  protected void sql(String statement) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("data/swarmcast.db"));
        var update = connection.createStatement()) {
      update.execute(statement);
    }
  }
}
