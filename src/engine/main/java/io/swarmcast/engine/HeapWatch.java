package io.swarmcast.engine;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Notices a heap so full that the process does little but collect. The serial collector can go on
 * like that for minutes before it throws.
 */
final class HeapWatch {
  /** The collections of the process so far, and the time that they took. */
  record Tally(long count, long millis, long atMillis) {}

  private static final double FULL = 0.85;

  /** One long collection of a large heap proves nothing. */
  private static final int MIN_COLLECTIONS = 20;

  private static final double CRAWLING_SHARE = 0.8;

  private final Supplier<@Nullable Tally> whileFull;
  private @Nullable Tally since;

  HeapWatch() {
    this(() -> isNearlyFull() ? collections() : null);
  }

  /** {@code whileFull} gives null while the heap has room. */
  HeapWatch(Supplier<@Nullable Tally> whileFull) {
    this.whileFull = whileFull;
  }

  /** To be asked now and then. It judges the time since the heap was first seen full. */
  boolean isCrawling() {
    Tally now = whileFull.get();
    Tally before = since;
    if (now != null && before != null && now.count - before.count < MIN_COLLECTIONS) {
      return false;
    }
    since = now;
    return now != null
        && before != null
        && now.millis - before.millis > CRAWLING_SHARE * (now.atMillis - before.atMillis);
  }

  /** After running out of memory: true if what is held fills the heap. */
  static boolean staysFull() {
    Runtime.getRuntime().gc();
    return isNearlyFull();
  }

  private static boolean isNearlyFull() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.totalMemory() - runtime.freeMemory() > FULL * runtime.maxMemory();
  }

  private static Tally collections() {
    List<GarbageCollectorMXBean> all = ManagementFactory.getGarbageCollectorMXBeans();
    return new Tally(
        all.stream().mapToLong(GarbageCollectorMXBean::getCollectionCount).sum(),
        all.stream().mapToLong(GarbageCollectorMXBean::getCollectionTime).sum(),
        TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
  }
}
