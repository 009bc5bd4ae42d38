package io.swarmcast.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Content;
import io.swarmcast.core.LazyList;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.io.write.PiecedTable;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.stats.Indices;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * The {@link Pieces} of all partitions. Their bytes stay where they are, which may be on the disk,
 * until a file is written.
 */
final class JoinedPieces {
  private final IntFunction<Pieces> pieces;

  /** The partitions that have results, and how many series with one come before each. */
  private final List<Integer> filled = new ArrayList<>();

  private final List<Integer> starts = new ArrayList<>();
  private final Map<String, PiecedTable.Columns> columns = new HashMap<>();
  private final Set<String> texts = new HashSet<>();
  final List<SeriesFailure> failures = new ArrayList<>();
  final List<String> parts = new ArrayList<>();
  int succeeded;
  boolean cutShort;

  JoinedPieces(IntFunction<Pieces> pieces) {
    this.pieces = pieces;
  }

  /** For each partition in order. */
  void add(int position, Pieces one) {
    if (one.succeeded() > 0) {
      filled.add(position);
      starts.add(succeeded);
    }
    succeeded += one.succeeded();
    failures.addAll(one.failures());
    cutShort |= one.cutShort();
    one.tables()
        .forEach(
            (name, piece) ->
                columns.computeIfAbsent(name, unseen -> new PiecedTable.Columns()).add(piece));
    texts.addAll(one.texts().keySet());
    Optional.ofNullable(one.part()).ifPresent(parts::add);
  }

  private List<byte[]> each(Function<Pieces, byte[]> bytes) {
    return LazyList.of(filled.size(), at -> bytes.apply(pieces.apply(filled.get(at))));
  }

  /** {@code order} puts a table's columns in order, given its name and those of its pieces. */
  Map<String, OutputTable> tables(BiFunction<String, List<String>, List<String>> order) {
    Map<String, OutputTable> tables = new HashMap<>();
    columns.forEach(
        (name, own) ->
            tables.put(
                name,
                own.over(
                    each(one -> requireNonNull(one.tables().get(name)).rows()),
                    order.apply(name, own.names()))));
    return tables;
  }

  Optional<Content> text(String name, Content start, Content end) {
    return texts.contains(name)
        ? Optional.of(
            new PiecedText(
                start,
                each(one -> requireNonNull(one.texts().get(name))),
                Pieces.separatorOf(name),
                end))
        : Optional.empty();
  }

  /** The JSON of each series, if that was wanted. It is quick to read in order. */
  List<ObjectNode> series() {
    AtomicReference<Map.Entry<Integer, List<ObjectNode>>> open =
        new AtomicReference<>(Map.entry(-1, List.of()));
    return LazyList.of(
        texts.contains(JobOutput.JSON) ? succeeded : 0,
        index -> {
          int piece = Indices.firstWhere(starts.size(), at -> starts.get(at) > index) - 1;
          return open.updateAndGet(
                  last ->
                      last.getKey() == piece
                          ? last
                          : Map.entry(piece, pieces.apply(filled.get(piece)).series()))
              .getValue()
              .get(index - starts.get(piece));
        });
  }
}
