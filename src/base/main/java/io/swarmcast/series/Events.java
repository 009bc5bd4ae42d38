package io.swarmcast.series;

import io.swarmcast.core.SharedValue;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The events of a series. A long list, such as a country's holidays, is mostly the same for all
 * series, so it is held, sent and stored once.
 */
public record Events(List<Shared> shared, List<Event> own) {
  public static final Events NONE = new Events(List.of(), List.of());

  private static final int MIN_SHARED = 64;

  /** The long lists that are in use, so that equal ones become one. */
  private static final Map<Shared, WeakReference<Shared>> IN_USE = new WeakHashMap<>();

  /** A long list. */
  public record Shared(List<Event> events) implements SharedValue {}

  public static Events of(List<Event> events) {
    List<Event> copy = List.copyOf(events);
    if (copy.size() < MIN_SHARED) {
      return new Events(List.of(), copy);
    }
    Shared fresh = new Shared(copy);
    synchronized (IN_USE) {
      Shared known = IN_USE.computeIfAbsent(fresh, WeakReference::new).get();
      return new Events(List.of(known == null ? fresh : known), List.of());
    }
  }

  public Events and(Events more) {
    return isEmpty() || more.isEmpty()
        ? (isEmpty() ? more : this)
        : new Events(
            Stream.concat(shared.stream(), more.shared.stream()).toList(),
            Stream.concat(own.stream(), more.own.stream()).toList());
  }

  /** A passing copy with only some of them. */
  public Events where(Predicate<Event> wanted) {
    return new Events(List.of(), stream().filter(wanted).toList());
  }

  /** The lists that it is made of. Series that share one have the same object. */
  public Stream<List<Event>> lists() {
    return Stream.concat(shared.stream().map(Shared::events), Stream.of(own));
  }

  public Stream<Event> stream() {
    return lists().flatMap(List::stream);
  }

  public boolean isEmpty() {
    return shared.isEmpty() && own.isEmpty();
  }

  public int size() {
    return lists().mapToInt(List::size).sum();
  }

  /** Without a pass over the long lists, since each task that holds a history is hashed. */
  @Override
  public int hashCode() {
    return 31 * shared.size() + own.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Events that && shared.equals(that.shared) && own.equals(that.own);
  }
}
