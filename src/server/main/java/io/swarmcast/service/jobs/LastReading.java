package io.swarmcast.service.jobs;

import io.swarmcast.io.read.Reading;
import java.lang.ref.SoftReference;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The file that was checked last, so that it need not be read again if its job starts at once. */
final class LastReading {
  private record Kept(String job, SoftReference<Reading> reading) {}

  private final AtomicReference<@Nullable Kept> last = new AtomicReference<>();

  void keep(String job, Reading reading) {
    last.set(new Kept(job, new SoftReference<>(reading)));
  }

  /** Forgets it, whichever job asks. */
  Optional<Reading> take(String job) {
    return Optional.ofNullable(last.getAndSet(null))
        .filter(kept -> kept.job.equals(job))
        .map(kept -> kept.reading.get());
  }
}
