package io.swarmcast.service.http;

import akka.http.javadsl.model.HttpEntity;
import akka.http.javadsl.model.HttpRequest;
import akka.http.javadsl.model.HttpResponse;
import akka.stream.Materializer;
import akka.util.ByteString;
import akka.util.ByteStringBuilder;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads request bodies into memory, within a limit for each and a limit for all together. */
final class RequestBodies {
  private static final int FULL_BODIES_AT_ONCE = 4;

  /** A body is copied while it is checked and stored, and the running jobs need the rest. */
  private static final int HEAP_PER_BYTE_HELD = 6;

  /** One growing array would at times need three times a body's size. */
  private static final int BLOCK_BYTES = 1 << 19;

  private static final Duration MAX_UPLOAD = Duration.ofMinutes(15);
  private static final Duration MAX_DRAIN = Duration.ofSeconds(10);

  private final long limit;
  private final long limitOfAll;
  private final Duration maxPause;
  private final Materializer streams;
  private final AtomicLong held = new AtomicLong();

  RequestBodies(long limit, Duration maxPause, Materializer streams) {
    this.maxPause = maxPause;
    limitOfAll =
        Math.min(
            FULL_BODIES_AT_ONCE * limit, Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE_HELD);
    this.limit = limit;
    this.streams = streams;
  }

  /** The body counts as held until {@code use} has answered. */
  CompletionStage<HttpResponse> read(
      HttpRequest request,
      Connection connection,
      Function<ByteString, CompletionStage<HttpResponse>> use) {
    if (request.entity().getContentLengthOption().orElse(0) > limit) {
      throw tooLarge();
    }
    Upload upload = new Upload();
    // A small body comes with its headers, and a stream would cost more than all else that it
    // takes.
    if (request.entity() instanceof HttpEntity.Strict whole) {
      connection.parsed(whole.getData().size());
      return CompletableFuture.completedFuture(upload.add(whole.getData()))
          .thenCompose(added -> use.apply(upload.whole()))
          .whenComplete((response, failure) -> upload.release());
    }
    return request
        .entity()
        .getDataBytes()
        .completionTimeout(MAX_UPLOAD)
        .idleTimeout(maxPause)
        .takeWhile(
            chunk -> {
              connection.parsed(chunk.size());
              return upload.add(chunk);
            })
        .run(streams)
        .exceptionally(
            broken -> {
              throw String.valueOf(broken.getMessage()).contains("chunk size exceeds")
                  ? tooLarge()
                  : new Refusal(400, "the body was cut short, or came too slowly. Send it again.");
            })
        .thenCompose(done -> use.apply(upload.whole()))
        .whenComplete((response, failure) -> upload.release());
  }

  private Refusal tooLarge() {
    return Refusal.of(
        413,
        "the body is larger than %,d MB. Gzip the file, split the job, or raise service.max-body-megabytes and the heap, which must be eight times as large.",
        limit / 1_000_000);
  }

  private final class Upload {
    /** It copies, since a million chunks of one byte would each keep a buffer. */
    private ByteStringBuilder bytes = new ByteStringBuilder();

    private ByteString fullBlocks = ByteString.emptyByteString();
    private @Nullable Refusal problem;
    private long refusedAt;

    /** False once there is no point in reading on. */
    synchronized boolean add(ByteString chunk) {
      if (problem != null) {
        return System.nanoTime() - refusedAt < MAX_DRAIN.toNanos();
      }
      bytes.putBytes(chunk.toArray());
      if (bytes.length() >= BLOCK_BYTES) {
        fullBlocks = fullBlocks.concat(bytes.result());
        bytes = new ByteStringBuilder();
      }
      boolean crowded = held.addAndGet(chunk.size()) > limitOfAll;
      if (crowded || length() > limit) {
        problem =
            length() > limit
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
      return fullBlocks.concat(bytes.result());
    }

    private long length() {
      return (long) fullBlocks.size() + bytes.length();
    }

    synchronized void release() {
      held.addAndGet(-length());
      fullBlocks = ByteString.emptyByteString();
      bytes = new ByteStringBuilder();
    }
  }
}
