package io.swarmcast.service.http;

import akka.http.javadsl.model.ContentType;
import akka.http.javadsl.model.ContentTypes;
import akka.http.javadsl.model.HttpEntities;
import akka.http.javadsl.model.HttpResponse;
import akka.stream.javadsl.Source;
import akka.util.ByteString;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Text;
import io.swarmcast.service.jobs.Json;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/**
 * Server-sent events: a job's status whenever it has changed, until the job ends. A slow reader
 * skips some.
 */
final class EventStreams {
  private static final ContentType TYPE = ContentTypes.parse("text/event-stream");
  private static final Duration POLL = Duration.ofMillis(100);

  /** A client that has gone is noticed only by writing to it. */
  private static final Duration MAX_SILENCE = Duration.ofSeconds(2);

  private final int most;
  private final Executor executor;
  private final AtomicInteger open = new AtomicInteger();

  EventStreams(int most, Executor executor) {
    this.most = most;
    this.executor = executor;
  }

  /** {@code status} is empty once the job has been deleted. */
  HttpResponse open(Supplier<Optional<ObjectNode>> status) {
    if (open.get() >= most) {
      throw Refusal.tryLater(
          429,
          Text.count(most, "event stream")
              + " are open. Ask for the job's status instead, or raise service.max-streams.");
    }
    AtomicReference<String> last = new AtomicReference<>("");
    Source<ByteString, ?> events =
        Source.tick(Duration.ZERO, POLL, "poll")
            .mapAsync(1, tick -> CompletableFuture.supplyAsync(status, executor))
            .takeWhile(Optional::isPresent)
            .map(Optional::orElseThrow)
            .takeWhile(job -> job.path("finished").isNull(), true)
            .map(Json::text)
            .filter(text -> !text.equals(last.getAndSet(text)))
            .map(text -> ByteString.fromString("data: " + text + "\n\n"))
            .keepAlive(MAX_SILENCE, () -> ByteString.fromString(":\n\n"))
            // Counted from here, since a response that is never sent never ends either.
            .watchTermination(
                (ticks, ended) -> {
                  open.incrementAndGet();
                  return ended.whenComplete((done, failure) -> open.decrementAndGet());
                });
    return HttpResponse.create().withEntity(HttpEntities.create(TYPE, events));
  }
}
