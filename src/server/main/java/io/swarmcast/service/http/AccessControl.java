package io.swarmcast.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.http.javadsl.model.HttpHeader;
import akka.http.javadsl.model.HttpRequest;
import akka.http.javadsl.model.headers.RawHeader;
import io.swarmcast.cluster.Endpoint;
import io.swarmcast.core.Digests;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.service.access.Caller;
import io.swarmcast.service.access.Tokens;
import java.security.MessageDigest;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides who may ask. With a token, its bearer and those of named tokens may; without one, only
 * this machine's programs and the service's own pages.
 */
final class AccessControl {
  static final String TOKEN = "SWARMCAST_TOKEN";

  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|\\[?(::1|0:0:0:0:0:0:0:1)]?");
  private static final String BEARER = "Bearer ";

  private final byte @Nullable [] digest;
  private final String ownHost;

  AccessControl(String host, Map<String, String> environment) {
    String token = environment.getOrDefault(TOKEN, "").strip();
    if (token.isEmpty() && !Endpoint.isLoopback(host)) {
      throw RefusedException.of(
          "--host %s: this is not a loopback address, so the service needs a token. Set %s to a long random text, as from `openssl rand -hex 32`.",
          Text.printable(host), TOKEN);
    }
    if (!token.matches("[!-~]*")) {
      throw new RefusedException(
          TOKEN
              + " holds a space or a character that a header cannot carry. Use letters, digits and ASCII punctuation.");
    }
    digest = token.isEmpty() ? null : Digests.sha256(token.getBytes(UTF_8));
    ownHost = host;
  }

  /** True if telling its caller takes a look in the database. */
  boolean mustLookUp(HttpRequest request) {
    String given = tokenOf(request);
    return Tokens.hasTheForm(given) && !isOwn(given);
  }

  /** Whose request it is, or a {@link Refusal}. */
  Caller identify(HttpRequest request, Tokens tokens) {
    String given = tokenOf(request);
    if (digest == null) {
      requireOwnOrigin(request, false);
    }
    Optional<Caller> caller =
        mustLookUp(request)
            ? tokens.bearerOf(given)
            : digest == null
                ? Optional.of(Caller.LOCAL)
                : isOwn(given) ? Optional.of(Caller.ADMIN) : Optional.empty();
    return caller.orElseThrow(
        () ->
            new Refusal(
                401,
                (given.isEmpty()
                        ? "this service needs its token"
                        : "the token is wrong"
                            + (Tokens.hasTheForm(given) ? ", or has been revoked" : ""))
                    + ". Send the service's "
                    + TOKEN
                    + " or a named token as `Authorization: Bearer TOKEN`; the command takes it from the same variable.",
                RawHeader.create("WWW-Authenticate", "Bearer")));
  }

  /** An open route tells nothing of any job. */
  void checkOpen(HttpRequest request) {
    if (digest == null) {
      requireOwnOrigin(request, true);
    }
  }

  private static String tokenOf(HttpRequest request) {
    return header(request, "Authorization")
        .filter(value -> value.regionMatches(true, 0, BEARER, 0, BEARER.length()))
        .map(value -> value.substring(BEARER.length()).strip())
        .orElse("");
  }

  /** Digests have one length, so the time tells nothing of the token's. */
  private boolean isOwn(String given) {
    return digest != null && MessageDigest.isEqual(digest, Digests.sha256(given.getBytes(UTF_8)));
  }

  private void requireOwnOrigin(HttpRequest request, boolean open) {
    // A name that an outsider points at 127.0.0.1 would otherwise count as the service's own
    // origin.
    String host = request.getUri().host().address();
    if (!LOOPBACK.matcher(host).matches() && !host.equalsIgnoreCase(ownHost)) {
      throw Refusal.of(
          403,
          "the host %s is not this machine. Use 127.0.0.1 or localhost, or start the service with %s.",
          Text.quote(host),
          TOKEN);
    }
    String own = request.getUri().getScheme() + "://" + header(request, "Host").orElse("");
    boolean foreign =
        header(request, "Origin").filter(origin -> !origin.equalsIgnoreCase(own)).isPresent()
            || (!open
                && header(request, "Sec-Fetch-Site")
                    .filter(site -> !site.equals("same-origin") && !site.equals("none"))
                    .isPresent());
    if (foreign) {
      throw Refusal.of(
          403,
          "a page from another origin may not use this service. Use the dashboard at %s/, or a program that is no browser.",
          own);
    }
  }

  static Optional<String> header(HttpRequest request, String name) {
    return request.getHeader(name).map(HttpHeader::value);
  }
}
