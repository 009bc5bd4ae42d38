package io.swarmcast.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Consecutive segments that cover a horizon. */
public record Partition(List<Segment> segments) {
  public Partition {
    segments = List.copyOf(segments);
  }

  /** Equal blocks; the last is shorter where the size does not divide the horizon. */
  public static Partition blocks(int horizon, int size) {
    List<Segment> segments = new ArrayList<>();
    for (int from = 0; from < horizon; from += size) {
      segments.add(new Segment(from, Math.min(from + size, horizon)));
    }
    return new Partition(segments);
  }

  public List<Integer> lengths() {
    return segments.stream().map(Segment::length).toList();
  }

  /** A partition's error is the sum of its segments' errors, added from the first step on. */
  public double error(ToDoubleFunction<Segment> segmentError) {
    return segments.stream().mapToDouble(segmentError).reduce(0, Double::sum);
  }

  Partition followedBy(Segment next) {
    return new Partition(Stream.concat(segments.stream(), Stream.of(next)).toList());
  }

  /** The lengths, as in "3+5+2". */
  @Override
  public String toString() {
    return lengths().stream().map(String::valueOf).collect(Collectors.joining("+"));
  }
}
