package io.swarmcast.task;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Brings one partition up to date and puts a question to it. It is the unit of placement, retry and
 * checkpoint. A node that does not hold the partition reads it from its origin, and makes all the
 * moves again.
 *
 * @param origin null for the node that holds the partition
 * @param skipped how many of the first moves that node has made, which are left out of {@code
 *     moves}
 * @param size the number of its series
 */
public record Visit<S>(
    PartitionId partition,
    @Nullable Origin origin,
    int skipped,
    List<Move<?, ?>> moves,
    Question<?, S> question,
    int size,
    Rest rest,
    boolean late)
    implements StageWork<S> {
  /** Where a partition is left after a visit. */
  public enum Rest {
    HEAP,
    DISK,
    /** It is asked nothing more. */
    NOWHERE
  }

  @Override
  public String subject() {
    return "partition " + partition.origin() + "." + partition.index();
  }

  @Override
  public Optional<StageWork<S>> whenLate() {
    return Optional.of(new Visit<>(partition, origin, skipped, moves, question, size, rest, true));
  }

  /** How many moves lie behind what a node keeps after this visit. */
  public int keptMoves() {
    int kept = moves.size();
    while (kept > 0 && !moves.get(kept - 1).isWorthKeeping()) {
      kept--;
    }
    return skipped + kept;
  }

  /** For the node that has kept the partition after so many moves. */
  public Visit<S> forHolder(int made) {
    return new Visit<>(
        partition,
        null,
        made,
        moves.subList(made - skipped, moves.size()),
        question,
        size,
        rest,
        late);
  }

  public Visit<S> portable() {
    return new Visit<>(
        partition,
        origin,
        skipped,
        moves.stream().<Move<?, ?>>map(Move::portable).toList(),
        question,
        size,
        rest,
        late);
  }

  /** Roughly the memory that {@link #start} needs. */
  public long workingBytes(Shelf shelf) {
    return origin == null || shelf.holds(partition) ? 0 : origin.workingBytes();
  }

  /**
   * The work, as stages of units for this node. What lies between those is done by the caller's
   * thread.
   */
  @SuppressWarnings("unchecked") // Partitions chains the moves and the question by their types.
  public Workflow<S> start(Shelf shelf) {
    Shelf.Held held = shelf.fetch(partition, origin, rest != Rest.HEAP);
    Workflow<List<Object>> items = Workflow.done(held.items());
    int kept = keptMoves();
    for (int made = held.moves(); made < skipped + moves.size(); made++) {
      Move<Object, Object> move = (Move<Object, Object>) moves.get(made - skipped);
      items = items.then(before -> move.apply(before, late));
      if (made + 1 == kept && rest != Rest.NOWHERE) {
        items =
            items.map(
                after -> {
                  shelf.keep(partition, new Shelf.Held(kept, after), rest == Rest.DISK);
                  return after;
                });
      }
    }
    return items
        .then(moved -> ((Question<Object, S>) question).answer(moved, late))
        .map(
            answer -> {
              if (rest == Rest.NOWHERE) {
                shelf.remove(partition);
              }
              return answer;
            });
  }
}
