package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.Programs;
import io.swarmcast.Subprocess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A real PostgreSQL server on loopback. A test that needs it is skipped where it is missing, and
 * fails under CI.
 */
public final class Postgres implements AutoCloseable {
  public static final String PASSWORD = "a database's password";

  private final Path programs;
  private final Path folder = Files.createTempDirectory("swarmcast-postgres");
  private final int port = Await.freePort();
  private int databases;

  /** A standby of {@code primary}, unless that is null. */
  private Postgres(Path programs, Postgres primary) throws IOException, InterruptedException {
    this.programs = programs;
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    if (primary != null) {
      run(
          "pg_basebackup",
          "-D",
          "data",
          "-R",
          "-c",
          "fast",
          "--no-sync",
          "-d",
          "host=127.0.0.1 port="
              + primary.port
              + " user=swarmcast password='"
              + PASSWORD.replace("'", "\\'")
              + "'");
      start();
      return;
    }
    run(
        "initdb",
        "-D",
        "data",
        "-U",
        "swarmcast",
        "-A",
        "scram-sha-256",
        "-E",
        "UTF8",
        "--no-locale",
        "--no-sync",
        "--pwfile",
        Files.writeString(folder.resolve("password"), PASSWORD).toString());
    start();
  }

  public static Postgres create() throws IOException, InterruptedException {
    File[] versions =
        Objects.requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]);
    return new Postgres(
        Programs.find(
                "initdb",
                "PostgreSQL",
                Stream.of(versions).map(version -> version.toPath().resolve("bin")))
            .getParent(),
        null);
  }

  Postgres standby() throws IOException, InterruptedException {
    return new Postgres(programs, this);
  }

  void promote() throws IOException, InterruptedException {
    run("pg_ctl", "promote", "-w", "-D", "data");
  }

  /** As after a failover, when it comes back. */
  void startAsStandby() throws IOException, InterruptedException {
    Files.createFile(folder.resolve("data/standby.signal"));
    start();
  }

  public int port() {
    return port;
  }

  static Connection connect(String url) throws SQLException {
    return DriverManager.getConnection(url, "swarmcast", PASSWORD);
  }

  /** PgBouncer in transaction mode before this server, at a port. */
  Background pooler(int at) throws IOException {
    Path program = Programs.find("pgbouncer", "PgBouncer");
    Path users = Files.writeString(folder.resolve("users"), "\"swarmcast\" \"" + PASSWORD + "\"\n");
    Path settings =
        Files.writeString(
            folder.resolve("pgbouncer.ini"),
            String.join(
                "\n",
                "[databases]",
                "* = host=127.0.0.1 port=" + port,
                "[pgbouncer]",
                "listen_addr = 127.0.0.1",
                "listen_port = " + at,
                "unix_socket_dir =",
                "pool_mode = transaction",
                "default_pool_size = 4",
                "auth_type = scram-sha-256",
                "auth_file = " + users,
                ""));
    Background pooler = new Background(unprivileged(program, settings.toString()));
    pooler.await("process up");
    return pooler;
  }

  private ProcessBuilder unprivileged(Path program, String... arguments) {
    // PostgreSQL refuses to run as root.
    List<String> command =
        new ArrayList<>(
            "root".equals(System.getProperty("user.name"))
                ? List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups")
                : List.of());
    command.add(program.toString());
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).directory(folder.toFile());
  }

  private void run(String program, String... arguments) throws IOException, InterruptedException {
    Subprocess done = Subprocess.run(unprivileged(programs.resolve(program), arguments));
    assertThat(done.status()).as(done.err()).isZero();
  }

  public void start() throws IOException, InterruptedException {
    run(
        "pg_ctl",
        "start",
        "-w",
        "-D",
        "data",
        "-l",
        "log",
        "-o",
        "-c listen_addresses=127.0.0.1 -c unix_socket_directories='' -p " + port);
  }

  /** As a crash would. */
  public void stop() throws IOException, InterruptedException {
    run("pg_ctl", "stop", "-w", "-D", "data", "-m", "immediate");
  }

  private String url(String database) {
    return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=swarmcast";
  }

  /** The address of an empty one. */
  public String newDatabase(String... options) throws SQLException {
    String name = "test" + ++databases;
    try (Connection connection = connect(url("postgres"));
        var statement = connection.createStatement()) {
      statement.execute("CREATE DATABASE " + name + " " + String.join(" ", options));
    }
    return url(name);
  }

  @Override
  public void close() throws IOException {
    try {
      stop();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }
}
