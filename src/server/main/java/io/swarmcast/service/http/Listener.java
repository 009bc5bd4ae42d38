package io.swarmcast.service.http;

import akka.NotUsed;
import akka.actor.ActorSystem;
import akka.http.javadsl.Http;
import akka.http.javadsl.model.HttpRequest;
import akka.io.Inet;
import akka.io.TcpSO;
import akka.stream.TLSClosing;
import akka.stream.TLSProtocol;
import akka.stream.javadsl.BidiFlow;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.TLS;
import akka.stream.javadsl.TLSPlacebo;
import akka.stream.javadsl.Tcp;
import akka.util.ByteString;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/** Stacks each socket's layers: a {@link Connection}, TLS if it is on, HTTP, and the router. */
record Listener(
    ActorSystem system, @Nullable SSLContext tls, Connection.Limits limits, Router router) {
  private static final int BACKLOG = 100;
  private static final Duration MAX_IDLE = Duration.ofMinutes(5);

  CompletionStage<Tcp.ServerBinding> bind(String host, int port, int maxConnections) {

    return Tcp.get(system)
        .bind(
            host,
            port,
            BACKLOG,
            List.<Inet.SocketOption>of(TcpSO.tcpNoDelay(true)),
            true,
            Optional.of(MAX_IDLE))
        .mapAsyncUnordered(
            maxConnections,
            socket -> {
              Connection connection = new Connection(limits);
              socket.flow().join(http(connection).join(BidiFlow.fromGraph(connection))).run(system);
              return connection.closed();
            })
        .to(Sink.ignore())
        .run(system);
  }

  private Flow<ByteString, ByteString, NotUsed> http(Connection connection) {
    return Flow.of(HttpRequest.class)
        .map(request -> tls == null ? request : request.withUri(request.getUri().scheme("https")))
        .mapAsync(1, request -> router.answer(request, connection))
        .join(Http.get(system).serverLayer().atop(encryption()));
  }

  private BidiFlow<
          TLSProtocol.SslTlsOutbound, ByteString, ByteString, TLSProtocol.SslTlsInbound, NotUsed>
      encryption() {
    SSLContext context = tls;
    if (context == null) {
      return BidiFlow.fromFlows(
              Flow.of(TLSProtocol.SslTlsOutbound.class),
              Flow.of(TLSProtocol.SessionBytes.class)
                  .<TLSProtocol.SslTlsInbound>map(bytes -> bytes))
          .atop(TLSPlacebo.getInstance());
    }
    return TLS.create(
        () -> {
          SSLEngine engine = context.createSSLEngine();
          engine.setUseClientMode(false);
          return engine;
        },
        TLSClosing.eagerClose());
  }
}
