package io.swarmcast.service;

import io.swarmcast.Await;
import io.swarmcast.core.DaemonThreads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Passes loopback connections on to a port. While it is cut, bytes wait, as they do in a partition.
 */
public final class Relay implements AutoCloseable {
  private final ServerSocket listener;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(DaemonThreads.named("relay"));
  volatile boolean cut;
  volatile long bytesASecond = Long.MAX_VALUE;
  private final AtomicLong passed = new AtomicLong();
  private volatile long limit = Long.MAX_VALUE;
  private volatile BooleanSupplier atLimit = () -> true;

  /**
   * Once so many more bytes have passed, either way, this is asked before each piece. If it says
   * no, the connection breaks.
   */
  public void after(long bytes, BooleanSupplier goesOn) {
    atLimit = goesOn;
    limit = passed.get() + bytes;
  }

  public Relay(int target) throws IOException {
    this(0, new InetSocketAddress(InetAddress.getLoopbackAddress(), target));
  }

  Relay(int port, InetSocketAddress target) throws IOException {
    listener = new ServerSocket(port, 50, InetAddress.getLoopbackAddress());
    threads.execute(
        () -> {
          while (!listener.isClosed()) {
            try {
              Socket near = listener.accept();
              threads.execute(() -> connect(near, target));
            } catch (IOException closed) {
              return;
            }
          }
        });
  }

  public int port() {
    return listener.getLocalPort();
  }

  private void connect(Socket near, InetSocketAddress target) {
    try (near;
        Socket far = new Socket(target.getAddress(), target.getPort())) {
      near.setTcpNoDelay(true);
      far.setTcpNoDelay(true);
      threads.execute(() -> pump(far, near));
      pump(near, far);
    } catch (IOException refused) {
      // The client sees its connection close.
    }
  }

  private void pump(Socket from, Socket to) {
    byte[] buffer = new byte[1 << 16];
    try (to) {
      for (int read = from.getInputStream().read(buffer);
          read > 0;
          read = from.getInputStream().read(buffer)) {
        Await.until(() -> !cut);
        if (passed.addAndGet(read) > limit && !atLimit.getAsBoolean()) {
          from.close();
          return;
        }
        LockSupport.parkNanos(read * 1_000_000_000L / bytesASecond);
        to.getOutputStream().write(buffer, 0, read);
      }
    } catch (IOException ended) {
      // Closing the other end passes it on.
    }
  }

  @Override
  public void close() throws IOException {
    cut = false;
    listener.close();
    threads.shutdown();
  }
}
