package io.swarmcast.service.http;

import akka.http.javadsl.model.HttpHeader;
import akka.http.javadsl.model.HttpRequest;
import akka.http.javadsl.model.MediaRange;
import akka.http.javadsl.model.MediaType;
import akka.http.javadsl.model.headers.Accept;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a client says it takes, by RFC 9110: a type has the weight of the most specific range that
 * fits it.
 */
record AcceptHeader(List<MediaRange> ranges) {
  private record Rank(float weight, int specificity, int position) {}

  private static final Comparator<Rank> BY_PREFERENCE =
      Comparator.comparingDouble(Rank::weight)
          .thenComparingInt(Rank::specificity)
          .thenComparingInt(rank -> -rank.position);

  static AcceptHeader of(HttpRequest request) {
    List<MediaRange> ranges = new ArrayList<>();
    for (HttpHeader header : request.getHeaders()) {
      if (header instanceof Accept accept) {
        accept.getMediaRanges().forEach(ranges::add);
      }
    }
    return new AcceptHeader(ranges);
  }

  boolean prefers(MediaType type, MediaType other) {
    return rankOf(type).weight > 0 && BY_PREFERENCE.compare(rankOf(type), rankOf(other)) > 0;
  }

  private Rank rankOf(MediaType type) {
    return IntStream.range(0, ranges.size())
        .filter(at -> ranges.get(at).matches(type))
        .mapToObj(at -> new Rank(ranges.get(at).qValue(), specificity(ranges.get(at)), at))
        .max(Comparator.comparingInt(Rank::specificity))
        .orElse(new Rank(0, 0, 0));
  }

  private static int specificity(MediaRange range) {
    return range.mainType().equals("*") ? 0 : range.toString().contains("/*") ? 1 : 2;
  }
}
