package io.swarmcast.location;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.Programs;
import io.swarmcast.Subprocess;
import io.swarmcast.service.Postgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** A real MariaDB server on loopback. */
final class MariaDb implements AutoCloseable {
  final int port = Await.freePort();
  private final Background server;

  MariaDb(Path folder) throws IOException, InterruptedException {
    String daemon = Programs.find("mariadbd", "MariaDB").toString();
    List<String> options =
        List.of(
            "--no-defaults",
            "--datadir=" + folder.resolve("data"),
            "--user=" + System.getProperty("user.name"),
            "--innodb-log-file-size=16M");
    Subprocess made =
        Subprocess.run(
            command(
                Programs.find("mariadb-install-db", "MariaDB").toString(),
                options,
                "--skip-test-db"));
    assertThat(made.status()).as(made.err()).isZero();
    Path start =
        Files.writeString(
            folder.resolve("start.sql"),
            "CREATE USER swarmcast IDENTIFIED BY \""
                + Postgres.PASSWORD
                + "\";\nGRANT ALL ON *.* TO swarmcast;\n");
    server =
        new Background(
            command(
                daemon,
                options,
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--socket=" + folder.resolve("socket"),
                "--skip-name-resolve",
                "--init-file=" + start));
    server.await("ready for connections");
  }

  private static ProcessBuilder command(String program, List<String> options, String... more) {
    return new ProcessBuilder(
        Stream.of(List.of(program), options, List.of(more)).flatMap(List::stream).toList());
  }

  /** The address of an empty one. */
  String newDatabase() throws SQLException {
    String name = "test" + UUID.randomUUID().toString().substring(0, 8);
    String host = "jdbc:mariadb://127.0.0.1:" + port + "/";
    new Sql(host + "?user=swarmcast")
        .run("CREATE DATABASE " + name + " CHARACTER SET utf8mb4 COLLATE utf8mb4_bin");
    return host + name + "?user=swarmcast";
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
