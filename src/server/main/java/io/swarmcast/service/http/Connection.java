package io.swarmcast.service.http;

import akka.Done;
import akka.stream.Attributes;
import akka.stream.BidiShape;
import akka.stream.Inlet;
import akka.stream.Outlet;
import akka.stream.stage.AbstractInOutHandler;
import akka.stream.stage.AsyncCallback;
import akka.stream.stage.GraphStage;
import akka.stream.stage.GraphStageLogic;
import akka.stream.stage.TimerGraphStageLogic;
import akka.util.ByteString;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Stands between one socket and the HTTP parser, which would buffer whole headers and chunks for
 * anyone. Until a request has passed {@link AccessControl}, it lets little through, and not for
 * long.
 */
final class Connection
    extends GraphStage<BidiShape<ByteString, ByteString, ByteString, ByteString>> {
  /** The longest address that is allowed, with the usual headers and a TLS handshake. */
  private static final int MAX_UNAUTHORISED_BYTES = 40 * 1_024;

  /** Below this, what a parser holds of a request is no chunk worth cutting off. */
  private static final int LARGE_CHUNK_BYTES = 1 << 20;

  /**
   * A client that has stopped sending has mostly gone, but a few close their half and wait for the
   * answer.
   */
  private static final Duration GRACE_AFTER_THE_END = Duration.ofSeconds(2);

  /** A parser that is cut off keeps its chunk until Akka's linger-timeout has passed. */
  private static final Executor ONCE_THE_PARSER_HAS_ENDED =
      CompletableFuture.delayedExecutor(2, TimeUnit.SECONDS);

  /**
   * What all connections share.
   *
   * @param patience how long an unauthorised client may stay, and a client may go on sending after
   *     its last answer
   * @param maxUnparsed bounds {@code unparsed}, the bytes that all parsers hold
   */
  record Limits(Duration patience, long maxUnparsed, AtomicLong unparsed) {}

  private final Inlet<ByteString> fromParser = Inlet.create("fromParser");
  private final Outlet<ByteString> toSocket = Outlet.create("toSocket");
  private final Inlet<ByteString> fromSocket = Inlet.create("fromSocket");
  private final Outlet<ByteString> toParser = Outlet.create("toParser");
  private final BidiShape<ByteString, ByteString, ByteString, ByteString> shape =
      BidiShape.of(fromParser, toSocket, fromSocket, toParser);
  private final Limits limits;
  private final CompletableFuture<Done> trusted = new CompletableFuture<>();
  private final CompletableFuture<Done> closed = new CompletableFuture<>();
  private final AtomicLong unparsed = new AtomicLong();
  private final Set<Runnable> onLeaving = ConcurrentHashMap.newKeySet();
  private volatile boolean left;

  Connection(Limits limits) {
    this.limits = limits;
  }

  void trust() {
    trusted.complete(Done.done());
  }

  CompletionStage<Done> closed() {
    return closed;
  }

  /**
   * Runs an action once the socket is closed, which may be long after the client has stopped
   * sending. What it returns calls that off.
   */
  Runnable whenClosed(Runnable action) {
    AtomicReference<@Nullable Runnable> wanted = new AtomicReference<>(action);
    var unused = closed.thenRun(() -> Optional.ofNullable(wanted.get()).ifPresent(Runnable::run));
    return () -> wanted.set(null);
  }

  /** Runs an action once the client has gone. What it returns calls that off. */
  Runnable whenLeft(Runnable action) {
    onLeaving.add(action);
    if (left) {
      leave();
    }
    return () -> onLeaving.remove(action);
  }

  private void leave() {
    left = true;
    for (Runnable action : List.copyOf(onLeaving)) {
      if (onLeaving.remove(action)) {
        action.run();
      }
    }
  }

  /** So many bytes have left the parser. */
  void parsed(long bytes) {
    long before = unparsed.getAndUpdate(held -> Math.max(0, held - bytes));
    limits.unparsed.addAndGet(-Math.min(before, bytes));
  }

  /** The request has ended, so the parser will give no more of it. */
  void releaseUnparsed() {
    long bytes = unparsed.getAndSet(0);
    Executor when = bytes > LARGE_CHUNK_BYTES ? ONCE_THE_PARSER_HAS_ENDED : Runnable::run;
    when.execute(() -> limits.unparsed.addAndGet(-bytes));
  }

  @Override
  public BidiShape<ByteString, ByteString, ByteString, ByteString> shape() {
    return shape;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic();
  }

  private final class Logic extends TimerGraphStageLogic {
    private static final String DEADLINE = "deadline";
    private static final String GRACE = "grace";

    private long received;
    private boolean answeredInFull;

    Logic() {
      super(shape);
      setHandlers(
          fromSocket,
          toParser,
          new AbstractInOutHandler() {
            @Override
            public void onPush() {
              receive(grab(fromSocket));
            }

            @Override
            public void onUpstreamFinish() {
              complete(toParser);
              scheduleOnce(GRACE, GRACE_AFTER_THE_END);
            }

            @Override
            public void onPull() {
              readOn();
            }

            @Override
            public void onDownstreamFinish(Throwable cause) {
              readOn();
            }
          });
      setHandlers(
          fromParser,
          toSocket,
          new AbstractInOutHandler() {
            @Override
            public void onPush() {
              push(toSocket, grab(fromParser));
            }

            @Override
            public void onUpstreamFinish() {
              linger();
            }

            @Override
            public void onPull() {
              pull(fromParser);
            }
          });
    }

    @Override
    public void preStart() {
      scheduleOnce(DEADLINE, limits.patience);
      AsyncCallback<Done> onTrust = createAsyncCallback(done -> readOn());
      var unused = trusted.thenAccept(onTrust::invoke);
    }

    private void readOn() {
      boolean wanted =
          answeredInFull
              || (isAvailable(toParser) && (trusted.isDone() || received < MAX_UNAUTHORISED_BYTES));
      if (wanted && !isClosed(fromSocket) && !hasBeenPulled(fromSocket)) {
        pull(fromSocket);
      }
    }

    private void receive(ByteString bytes) {
      received += bytes.size();
      if (isClosed(toParser)) {
        readOn();
        return;
      }
      boolean crowded = limits.unparsed.addAndGet(bytes.size()) > limits.maxUnparsed;
      if (unparsed.addAndGet(bytes.size()) > LARGE_CHUNK_BYTES && crowded) {
        failStage(new IOException("too many large chunks are being sent at once"));
      } else {
        push(toParser, bytes);
      }
    }

    /**
     * Many clients do not look at the answer until they have sent their body, so the rest of it is
     * read and dropped.
     */
    private void linger() {
      answeredInFull = true;
      complete(toSocket);
      complete(toParser);
      if (trusted.isDone()) {
        scheduleOnce(DEADLINE, limits.patience);
      }
      readOn();
    }

    @Override
    public void onTimer(Object key) {
      if (key.equals(GRACE)) {
        leave();
      } else if (answeredInFull || !trusted.isDone()) {
        completeStage();
      }
    }

    @Override
    public void postStop() {
      releaseUnparsed();
      leave();
      closed.complete(Done.done());
    }
  }
}
