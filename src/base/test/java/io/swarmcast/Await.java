package io.swarmcast;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.Callable;

/**
 * Waits for what other threads or processes do. The test's own time-out ends a wait that is in
 * vain.
 */
public final class Await {
  private Await() {}

  public static void until(Callable<Boolean> condition) {
    try {
      while (!condition.call()) {
        Thread.sleep(20);
      }
    } catch (Exception e) {
      throw new AssertionError("the wait ended", e);
    }
  }

  public static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
