package io.swarmcast.service.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swarmcast.io.location.Listing;
import io.swarmcast.io.location.Part;
import io.swarmcast.service.connections.Connections;
import io.swarmcast.service.store.JobStore;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a job on a large folder stores in place of its files' bytes. The layout must not change: the
 * magic, and then the files as JSON. It holds no address and no key.
 */
final class StoredListing {
  private static final String MAGIC = "\0SWLISTING1";

  private StoredListing() {}

  static byte[] write(Listing listing) {
    return (MAGIC + Json.text(listing.files())).getBytes(UTF_8);
  }

  /**
   * Empty unless the job has a source, and has stored only a listing of it. An upload that looks
   * like one is just a file.
   */
  static Optional<Listing> of(
      JobStore.Input input, @Nullable String source, Connections connections) {
    byte[] body = input.body();
    if (source == null || !isOne(body)) {
      return Optional.empty();
    }
    return Optional.of(
        new Listing(
            connections.source(source).portable(),
            List.of(
                Json.read(
                    new String(body, UTF_8).substring(MAGIC.length()), Part.Listed[].class))));
  }

  static boolean isOne(byte[] body) {
    return new String(body, 0, Math.min(body.length, MAGIC.length()), UTF_8).equals(MAGIC);
  }
}
