package io.swarmcast.service.http;

import akka.stream.Materializer;
import akka.stream.javadsl.Tcp;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.swarmcast.core.DaemonThreads;
import io.swarmcast.core.KeyStores;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.engine.ActorSystems;
import io.swarmcast.io.read.options.Limits;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * The listening socket. It has an actor system of its own, so that a busy engine delays no request.
 */
public final class HttpServer implements AutoCloseable {
  private static final String PASSWORD = "SWARMCAST_TLS_PASSWORD";

  /** For all requests but uploads. They mostly wait for the database. */
  private static final int REQUEST_THREADS = 6;

  /** Open at once, beside those of event streams. */
  private static final int MAX_CONNECTIONS = 1_024;

  /** A body is held several times over while it is checked and stored. */
  private static final int HEAP_PER_BODY_BYTE = 8;

  /** An authorised upload may pause for so many times the {@code service.patience}. */
  private static final int UPLOAD_PATIENCE = 6;

  private final String host;
  private final int port;
  private final long largestBody;
  private final int maxStreams;
  private final Limits inputLimits;
  private final Duration patience;
  private final AccessControl guard;
  private final @Nullable SSLContext tls;
  private final Deque<Runnable> stops = new ArrayDeque<>();

  /** Checks the settings; {@link #listen} opens the socket. */
  public HttpServer(Settings settings, Map<String, String> environment) {
    host = settings.get(MachineSettings.SERVICE_HOST).replaceAll("^\\[(.*)]$", "$1");
    port = settings.get(MachineSettings.SERVICE_PORT);
    long fitting = Math.max(1, Runtime.getRuntime().maxMemory() / HEAP_PER_BODY_BYTE / 1_000_000);
    largestBody =
        1_000_000 * Math.min(settings.get(MachineSettings.SERVICE_MAX_BODY_MEGABYTES), fitting);
    patience = settings.get(MachineSettings.SERVICE_PATIENCE);
    maxStreams = settings.get(MachineSettings.SERVICE_MAX_STREAMS);
    inputLimits = Limits.from(settings);
    guard = new AccessControl(host, environment);
    tls =
        settings.get(MachineSettings.SERVICE_TLS_KEY_STORE).isEmpty()
            ? null
            : tls(settings, environment.getOrDefault(PASSWORD, ""));
  }

  private static SSLContext tls(Settings settings, String password) {
    try {
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(
          KeyStores.open(settings, MachineSettings.SERVICE_TLS_KEY_STORE, password, PASSWORD),
          password.toCharArray());
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), null, null);
      return context;
    } catch (GeneralSecurityException e) {
      throw settings.refuse(
          MachineSettings.SERVICE_TLS_KEY_STORE,
          "a PKCS12 file whose key has the password in " + PASSWORD);
    }
  }

  static List<Route> routes(Services services, EventStreams events, MultipartForms forms) {
    return Stream.of(
            new JobRoutes(services.jobs(), events, forms).all(),
            new DatasetRoutes(services.datasets(), events, forms).all(),
            new DatasetResultRoutes(services.datasets(), forms).all(),
            new PlanningRoutes(services.datasets(), forms).all(),
            new ModelRoutes(services.models(), forms).all(),
            new TokenRoutes(services.tokens()).all(),
            services.operations().routes(),
            Assets.routes())
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the service's address. */
  public String listen(Services services, Consumer<Throwable> fatal) {
    ClassLoader loader = HttpServer.class.getClassLoader();
    Config config =
        ConfigFactory.parseMap(Map.of("akka.http.server.parsing.max-chunk-size", largestBody))
            .withFallback(
                ConfigFactory.parseResources(loader, "io/swarmcast/service/http/akka.conf"))
            .withFallback(ConfigFactory.parseResources(loader, "io/swarmcast/engine/akka.conf"))
            .withFallback(ConfigFactory.defaultReference(loader));
    akka.actor.ActorSystem system = ActorSystems.start("swarmcast-http", config, fatal);
    stops.push(
        () -> {
          system.terminate();
          system
              .getWhenTerminated()
              .toCompletableFuture()
              .thenAccept(ended -> {})
              .completeOnTimeout(null, 3, TimeUnit.SECONDS)
              .join();
        });
    ExecutorService quick =
        Executors.newFixedThreadPool(REQUEST_THREADS, DaemonThreads.named("request"));
    Materializer streams = Materializer.matFromSystem(system);
    List<Route> routes =
        routes(
            services,
            new EventStreams(maxStreams, quick),
            new MultipartForms(streams, inputLimits));
    RequestBodies bodies =
        new RequestBodies(largestBody, patience.multipliedBy(UPLOAD_PATIENCE), streams);
    Router router = new Router(routes, guard, services.tokens(), bodies, quick);
    stops.push(router::close);
    Connection.Limits limits =
        new Connection.Limits(patience, largestBody + largestBody / 2, new AtomicLong());
    Listener listener = new Listener(system, tls, limits, router);
    try {
      Tcp.ServerBinding binding =
          listener.bind(host, port, MAX_CONNECTIONS + maxStreams).toCompletableFuture().join();
      stops.push(binding::unbind);
      return (tls == null ? "http://" : "https://")
          + (host.contains(":") ? "[" + host + "]" : host)
          + ":"
          + binding.localAddress().getPort();
    } catch (CompletionException e) {
      throw new RefusedException(
          Text.format(
              "--host %s --port %d: the port is in use, or the address is not this machine's. Give another.",
              Text.printable(host), port),
          e);
    }
  }

  @Override
  public void close() {
    while (!stops.isEmpty()) {
      stops.pop().run();
    }
  }
}
