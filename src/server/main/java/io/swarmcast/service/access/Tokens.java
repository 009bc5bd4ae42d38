package io.swarmcast.service.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swarmcast.core.Digests;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.service.store.TokenStore;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Named tokens. Each request looks its own up, so one that is revoked ends at once on every
 * service.
 */
public record Tokens(TokenStore store) {
  private static final String PREFIX = "swc_";
  private static final int RANDOM_BYTES = 32;
  private static final Pattern FORM =
      Pattern.compile(PREFIX + "\\p{XDigit}{" + 2 * RANDOM_BYTES + "}");
  private static final int MAX_TOKENS = 10_000;
  private static final SecureRandom RANDOM = new SecureRandom();

  /** The token itself, which cannot be had again. Empty if the name is taken. */
  public Optional<String> create(String name, Role role, Caller author) {
    if (!new Caller(Names.checked(name, "token").toLowerCase(Locale.ROOT), role).hasNamedToken()) {
      throw RefusedException.of(
          "a token cannot be named %s, which stands for callers without one. Give another name.",
          Text.quote(name));
    }
    byte[] secret = new byte[RANDOM_BYTES];
    RANDOM.nextBytes(secret);
    String token = PREFIX + HexFormat.of().formatHex(secret);
    return store.add(
            new TokenStore.TokenRow(name, role.title(), author.name(), Instant.now()),
            digestOf(token),
            MAX_TOKENS)
        ? Optional.of(token)
        : Optional.empty();
  }

  /** Only such a text is worth a look in the database. */
  public static boolean hasTheForm(String token) {
    return FORM.matcher(token).matches();
  }

  public Optional<Caller> bearerOf(String token) {
    return store
        .withDigest(digestOf(token))
        .map(row -> new Caller(row.name(), Role.named(row.role())));
  }

  /** It is random and long, so a slow hash would add nothing. */
  private static String digestOf(String token) {
    return HexFormat.of().formatHex(Digests.sha256(token.getBytes(UTF_8)));
  }
}
