package io.swarmcast.cluster;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A host and a port. */
public record Endpoint(String host, int port) {
  private static final Pattern FORM = Pattern.compile("(\\[[0-9a-fA-F:]+]|[\\w.-]+):(\\d{1,5})");

  /** {@code flag} starts the error message. */
  public static Endpoint parse(String text, String flag) {
    Matcher form = FORM.matcher(text);
    if (!form.matches() || Integer.parseInt(form.group(2)) > 65_535) {
      throw new RefusedException(
          flag
              + " "
              + Text.quote(text)
              + ": this is not an address. Write HOST:PORT, as in 127.0.0.1:2551.");
    }
    if (List.of("0.0.0.0", "[::]").contains(form.group(1))) {
      throw new RefusedException(
          flag
              + " "
              + text
              + ": other nodes cannot reach a node under this address. Give its own name or address; cluster.listen-host can be 0.0.0.0.");
    }
    // Nodes compare addresses as text.
    return new Endpoint(
        form.group(1).equalsIgnoreCase("localhost") ? "127.0.0.1" : form.group(1),
        Integer.parseInt(form.group(2)));
  }

  /** False for a name that cannot be looked up. */
  public static boolean isLoopback(String host) {
    try {
      return Stream.of(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
    } catch (UnknownHostException e) {
      return false;
    }
  }

  /**
   * Any free port on the address from which this machine reaches this endpoint. No packet is sent.
   */
  Endpoint facing() {
    if (isLoopback(host)) {
      return new Endpoint(host, 0);
    }
    try (java.net.DatagramSocket socket = new java.net.DatagramSocket()) {
      socket.connect(new InetSocketAddress(host, port));
      String own = socket.getLocalAddress().getHostAddress();
      return new Endpoint(own.contains(":") ? "[" + own + "]" : own, 0);
    } catch (IOException e) {
      throw new UncheckedIOException("there is no route to " + this, e);
    }
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
