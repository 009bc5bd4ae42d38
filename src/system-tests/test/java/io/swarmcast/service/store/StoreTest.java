package io.swarmcast.service.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.Await;
import io.swarmcast.core.RefusedException;
import io.swarmcast.service.Postgres;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One set of tests, on both databases. */
@Timeout(120)
class StoreTest {
  private static final Duration LONG = Duration.ofMinutes(1);
  private static final String AWKWARD = "a\0b\uFFFF0'; --" + "\u4e2d".repeat(990);

  @Nested
  class OnSqlite extends Cases {
    @Override
    Database open(Path folder) {
      return DataFolder.open(folder);
    }

    @Test
    void aWriteReachesTheDriveItself() {
      assertThat(
              Stream.of("synchronous", "fullfsync")
                  .map(
                      name ->
                          database.write(
                              sql ->
                                  sql.first("PRAGMA " + name, row -> row.getInt(1)).orElseThrow())))
          .containsExactly(2, 1);
    }
  }

  @Nested
  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  class OnPostgresql extends Cases {
    private Postgres server;
    private String url;

    @BeforeAll
    void startServer() throws Exception {
      server = Postgres.create();
    }

    @AfterAll
    void stopServer() throws IOException {
      if (server != null) {
        server.close();
      }
    }

    @Override
    Database open(Path folder) throws SQLException, IOException {
      url = server.newDatabase();
      return SharedDatabase.open(
          url, Duration.ofSeconds(1), Map.of("SWARMCAST_DATABASE_PASSWORD", Postgres.PASSWORD));
    }

    @Test
    void aWrongPasswordIsRefusedAndNoneIsShown() {
      assertThatThrownBy(() -> SharedDatabase.open(url + "&password=s3cret", LONG, Map.of()))
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining("authentication failed")
          .hasMessageNotContaining("s3cret");
    }

    @Test
    void aServiceThatFreezesInsideATransactionIsEvicted() {
      JobRow job = add("k");
      CompletableFuture<Void> locked = new CompletableFuture<>();
      CompletableFuture<Void> thaw = new CompletableFuture<>();
      CompletableFuture<Void> frozen =
          CompletableFuture.runAsync(
              () ->
                  database.write(
                      sql -> {
                        sql.update("UPDATE jobs SET name = 'late'");
                        locked.complete(null);
                        return thaw.join();
                      }));
      locked.join();
      Await.until(
          () -> {
            database.evictFrozen();
            return !database
                .read(sql -> sql.query("SELECT 1 FROM jobs FOR UPDATE SKIP LOCKED", row -> true))
                .isEmpty();
          });
      assertThat(new Leases(database, LONG).claim(job)).isPresent();
      thaw.complete(null);
      assertThatThrownBy(frozen::join).hasCauseInstanceOf(StoreException.class);
      assertThat(jobs.withId(job.id()).orElseThrow().name()).isEqualTo(AWKWARD);
    }
  }

  abstract static class Cases {
    Database database;
    JobStore jobs;

    abstract Database open(Path folder) throws SQLException, IOException;

    @BeforeEach
    void openDatabase(@TempDir Path folder) throws SQLException, IOException {
      database = open(folder);
      jobs = new JobStore(database);
    }

    @AfterEach
    void closeDatabase() throws IOException {
      database.close();
    }

    private Optional<JobRow> offer(String key, int maxUnfinished) {
      return jobs.add(
          new JobStore.Arrival(
              UUID.randomUUID().toString(),
              key,
              "print",
              key,
              AWKWARD,
              "{}",
              1,
              5,
              new JobStore.Input(
                  true, new byte[] {0, 1}, Map.of(JobStore.Side.EVENTS, new byte[] {2})),
              "local"),
          maxUnfinished,
          maxUnfinished,
          0);
    }

    JobRow add(String key) {
      return offer(key, 100).orElseThrow();
    }

    private static List<WorkStore.Piece> piecesOf(WorkStore work, String job) {
      List<WorkStore.Piece> pieces = new ArrayList<>();
      work.forEach(job, pieces::add);
      return pieces;
    }

    private static JobStore.Ending ending(State state, byte[] file, Outbox.Message... messages) {
      return new JobStore.Ending(
          state,
          1,
          0,
          null,
          Map.of("file", () -> new ByteArrayInputStream(file)),
          List.of(messages));
    }

    private static <T> List<T> atOnce(int count, IntFunction<T> action) {
      return IntStream.range(0, count)
          .mapToObj(
              i ->
                  CompletableFuture.supplyAsync(
                      () -> action.apply(i), work -> new Thread(work).start()))
          .toList()
          .stream()
          .map(CompletableFuture::join)
          .toList();
    }

    @Test
    void textStaysTextAndAKeyGivesOneJobHoweverManySendIt() {
      assertThat(atOnce(8, i -> add(AWKWARD).id()).stream().distinct()).hasSize(1);
      JobRow job = jobs.withKey(AWKWARD).orElseThrow();
      assertThat(List.of(job.name(), job.replyKey())).containsOnly(AWKWARD);
      assertThat(jobs.input(job.id()).orElseThrow())
          .usingRecursiveComparison()
          .isEqualTo(
              new JobStore.Input(
                  true, new byte[] {0, 1}, Map.of(JobStore.Side.EVENTS, new byte[] {2})));
      assertThat(atOnce(8, i -> offer(null, 4))).filteredOn(Optional::isPresent).hasSize(3);
      assertThat(jobs.page(Long.MAX_VALUE, null, 9)).hasSize(4).endsWith(job);
      assertThat(jobs.page(Long.MAX_VALUE, State.FAILED, 9)).isEmpty();
    }

    @Test
    void oneServiceGetsAJobAndOneWhoseLeaseWasTakenCanWriteNothing() {
      JobRow job = add("k");
      Leases brief = new Leases(database, Duration.ofMillis(1));
      Leases leases = new Leases(database, LONG);
      List<Lease> won =
          atOnce(8, i -> brief.claim(job)).stream().flatMap(Optional::stream).toList();
      assertThat(won).hasSize(1);
      Await.until(() -> !jobs.unclaimed(9).isEmpty());
      Lease next = leases.claim(jobs.unclaimed(9).get(0)).orElseThrow();
      assertThat(leases.claim(jobs.withId(job.id()).orElseThrow())).isEmpty();

      WorkStore work = new WorkStore(new Leases(database, LONG));
      work.save(next, List.of(new WorkStore.Piece("stage", 0, new byte[] {1})), 0.25, LONG, "{}");
      Lease stale = won.get(0);
      work.save(stale, List.of(new WorkStore.Piece("stage", 0, new byte[] {2})), 0.5, LONG, "{}");
      work.clear(stale);
      leases.release(stale, true);
      assertThat(leases.renew(stale)).isFalse();
      assertThat(jobs.end(job.id(), stale, ending(State.FAILED, new byte[0]))).isFalse();
      assertThat(jobs.unclaimed(9)).isEmpty();
      assertThat(piecesOf(work, job.id()))
          .singleElement()
          .extracting(WorkStore.Piece::body)
          .isEqualTo(new byte[] {1});
      assertThat(jobs.withId(job.id()).orElseThrow().progress()).isEqualTo(0.25);

      assertThat(jobs.end(job.id(), null, ending(State.CANCELLED, new byte[0]))).isTrue();
      assertThat(leases.renew(next)).isFalse();
      assertThat(piecesOf(work, job.id())).isEmpty();
    }

    @Test
    void anEndIsStoredOnceWithItsFilesAndLetters() throws IOException {
      JobRow job = add("k");
      byte[] large = new byte[3_000_000];
      new Random(1).nextBytes(large);
      Outbox.Message[] messages =
          IntStream.range(0, 5)
              .mapToObj(
                  i -> new Outbox.Message(Outbox.Topic.RESULTS, AWKWARD, "k" + i, "x".repeat(100)))
              .toArray(Outbox.Message[]::new);
      assertThat(atOnce(4, i -> jobs.end(job.id(), null, ending(State.SUCCEEDED, large, messages))))
          .containsOnlyOnce(true);
      assertThat(
              Arrays.equals(jobs.file(job.id(), "file").orElseThrow().get().readAllBytes(), large))
          .isTrue();

      Outbox outbox = new Outbox(database, LONG);
      assertThat(
              List.of(
                  outbox.claim(Outbox.Topic.RESULTS),
                  new Outbox(database, LONG).claim(Outbox.Topic.RESULTS),
                  outbox.claim(Outbox.Topic.RESULTS)))
          .containsExactly(true, false, true);
      List<Outbox.Queued> first = outbox.oldest(Outbox.Topic.RESULTS, 9, 250);
      assertThat(first)
          .extracting(Outbox.Queued::message)
          .containsExactly(messages[0], messages[1], messages[2]);
      outbox.delete(first.subList(1, 3));
      assertThat(outbox.oldest(Outbox.Topic.RESULTS, 2, 999))
          .extracting(Outbox.Queued::message)
          .containsExactly(messages[0], messages[3]);
      assertThat(jobs.deleteSomeEndedBefore(Instant.now().plusSeconds(1))).isEqualTo(1);
      assertThat(jobs.fileNames(job.id())).isEmpty();
    }
  }
}
