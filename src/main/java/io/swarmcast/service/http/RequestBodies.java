package io.swarmcast.service.http;

import akka.http.javadsl.model.HttpRequest;
import akka.http.javadsl.model.HttpResponse;
import akka.stream.Materializer;
import akka.util.ByteString;
import io.swarmcast.core.Text;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes in request bodies, each of a bounded size and all together of a bounded size. */
final class RequestBodies {
  private static final int FULL_BODIES_AT_ONCE = 4;
  private static final Duration MAX_UPLOAD = Duration.ofMinutes(15);
  private static final Duration MAX_DRAIN = Duration.ofSeconds(10);

  private final long limit;
  private final Materializer streams;
  private final AtomicLong held = new AtomicLong();

  RequestBodies(long limit, Materializer streams) {
    this.limit = limit;
    this.streams = streams;
  }

  /** The body counts as held until {@code use} has answered. */
  CompletionStage<HttpResponse> read(
      HttpRequest request, Function<ByteString, CompletionStage<HttpResponse>> use) {
    if (request.entity().getContentLengthOption().orElse(0) > limit) {
      return refuse(request, tooLarge());
    }
    Upload upload = new Upload();
    return request
        .entity()
        .getDataBytes()
        .completionTimeout(MAX_UPLOAD)
        .takeWhile(upload::add)
        .run(streams)
        .exceptionally(
            broken -> {
              throw new Refusal(400, "the body was cut short, or came too slowly. Send it again.");
            })
        .thenCompose(done -> use.apply(upload.whole()))
        .whenComplete((response, failure) -> upload.release());
  }

  /**
   * Reads the rest of a body first, since many clients do not look at the answer until they have
   * sent it.
   */
  CompletionStage<HttpResponse> refuse(HttpRequest request, Refusal problem) {
    return request.getHeader("Expect").isPresent()
        ? CompletableFuture.completedFuture(problem.response())
        : drain(request).thenApply(done -> problem.response());
  }

  CompletionStage<?> drain(HttpRequest request) {
    return request.entity().isKnownEmpty()
        ? CompletableFuture.completedFuture(true)
        : request
            .entity()
            .getDataBytes()
            .takeWithin(MAX_DRAIN)
            .run(streams)
            .handle((done, broken) -> true);
  }

  private Refusal tooLarge() {
    return new Refusal(
        413,
        Text.format(
            "the body is larger than %,d MB. Gzip the file, split the job, or raise service.max-body-megabytes.",
            limit / 1_000_000));
  }

  private final class Upload {
    private ByteString bytes = ByteString.emptyByteString();
    private @Nullable Refusal problem;
    private long refusedAt;

    /** False once there is no point in reading on. */
    synchronized boolean add(ByteString chunk) {
      if (problem != null) {
        return System.nanoTime() - refusedAt < MAX_DRAIN.toNanos();
      }
      bytes = bytes.concat(chunk);
      boolean crowded = held.addAndGet(chunk.size()) > FULL_BODIES_AT_ONCE * limit;
      if (crowded || bytes.size() > limit) {
        problem =
            bytes.size() > limit
                ? tooLarge()
                : Refusal.tryLater(
                    429,
                    "too many large bodies are being sent at once. Send this one again later.");
        refusedAt = System.nanoTime();
        release();
      }
      return true;
    }

    synchronized ByteString whole() {
      if (problem != null) {
        throw problem;
      }
      return bytes;
    }

    synchronized void release() {
      held.addAndGet(-bytes.size());
      bytes = ByteString.emptyByteString();
    }
  }
}
