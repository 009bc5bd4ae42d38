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
 * Server-sent events. A stream asks for what is new several times a second, and ends when its token
 * is revoked.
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

  /** The text of some events, which may be empty, and whether the stream ends with them. */
  record News(String text, boolean last) {}

  /**
   * A job's status whenever it has changed, until the job ends or is deleted. A slow reader skips
   * some.
   */
  HttpResponse ofJob(Route.Call call, Supplier<Optional<ObjectNode>> status) {
    AtomicReference<String> last = new AtomicReference<>("");
    return open(
        call,
        () ->
            status
                .get()
                .map(
                    job -> {
                      String text = Json.text(job);
                      return new News(
                          text.equals(last.getAndSet(text)) ? "" : "data: " + text + "\n\n",
                          !job.path("finished").isNull());
                    })
                .orElse(new News("", true)));
  }

  private static News whileAdmitted(Route.Call call, Supplier<News> news) {
    try {
      call.admission().run();
    } catch (Refusal revoked) {
      return new News("", true);
    }
    return news.get();
  }

  HttpResponse open(Route.Call call, Supplier<News> news) {
    if (open.get() >= most) {
      throw Refusal.tryLater(
          429,
          Text.count(most, "event stream")
              + " are open. Ask for the status instead, or raise service.max-streams.");
    }
    Source<ByteString, ?> events =
        Source.tick(Duration.ZERO, POLL, "poll")
            .mapAsync(
                1, tick -> CompletableFuture.supplyAsync(() -> whileAdmitted(call, news), executor))
            .takeWhile(some -> !some.last, true)
            .filter(some -> !some.text.isEmpty())
            .map(some -> ByteString.fromString(some.text))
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
