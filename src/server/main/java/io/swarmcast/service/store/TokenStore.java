package io.swarmcast.service.store;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The named tokens, each known by its digest alone. */
public record TokenStore(Database database) {
  /** {@code author} made it. */
  public record TokenRow(String name, String role, String author, Instant created) {}

  /** False if its name is taken. */
  public boolean add(TokenRow token, String digest, int most) {
    return database.write(
        sql -> {
          sql.lockQueue();
          if (sql.count("tokens") >= most) {
            throw RefusedException.of(
                "the service has %s already. Revoke one.", Text.count(most, "token"));
          }
          return 0
              < sql.update(
                  "INSERT INTO tokens VALUES (?, ?, ?, ?, ?) ON CONFLICT (name) DO NOTHING",
                  token.name,
                  token.role,
                  digest,
                  token.author,
                  token.created.toEpochMilli());
        });
  }

  public Optional<TokenRow> withDigest(String digest) {
    return where("digest = ?", digest).stream().findFirst();
  }

  public List<TokenRow> all() {
    return where("1 = 1 ORDER BY name");
  }

  private List<TokenRow> where(String condition, Object... values) {
    return database.query(
        "SELECT name, role, author, created FROM tokens WHERE " + condition,
        row ->
            new TokenRow(
                row.getString(1),
                row.getString(2),
                row.getString(3),
                Instant.ofEpochMilli(row.getLong(4))),
        values);
  }

  /** False if there is none of that name. */
  public boolean delete(String name) {
    return database.update("DELETE FROM tokens WHERE name = ?", name) > 0;
  }
}
