package io.swarmcast.core;

import java.util.List;
import java.util.stream.Stream;

/** The first few of many items, and how many there are, for a message that lists some. */
public record Some(List<String> first, int count) {
  public static final Some NONE = new Some(List.of(), 0);
  private static final int KEPT = 13;

  public static Some of(String item) {
    return new Some(List.of(item), 1);
  }

  public Some plus(Some later) {
    return new Some(
        first.size() >= KEPT
            ? first
            : Stream.concat(first.stream(), later.first.stream()).limit(KEPT).toList(),
        count + later.count);
  }

  public Some withoutFirst() {
    return new Some(first.subList(1, first.size()), count - 1);
  }

  /** As {@link Text#some} words it. At most twelve can be shown. */
  public String text(int most) {
    return Text.some(LazyList.of(count, first::get), most);
  }
}
