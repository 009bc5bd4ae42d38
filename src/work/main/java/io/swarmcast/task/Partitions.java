package io.swarmcast.task;

import io.swarmcast.core.LazyList;
import io.swarmcast.stats.Indices;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A job's items as its coordinator knows them: where each partition comes from, and the moves that
 * it has been through. Nothing is done until a question is asked. Each question must follow all the
 * moves of the one before.
 *
 * @param <A> the type of the items after those moves
 */
public final class Partitions<A> {
  /** One partition, with about {@code size} series. */
  public record Slot(PartitionId id, Origin origin, int size) {}

  private record Account() implements Question<Object, Object> {
    @Override
    public Workflow<Object> answer(List<Object> items, boolean late) {
      return Workflow.done(items.get(0));
    }
  }

  private final List<Slot> slots;
  private final List<IntFunction<? extends Move<?, ?>>> moves;
  private final Visit.Rest rest;

  private Partitions(
      List<Slot> slots, List<IntFunction<? extends Move<?, ?>>> moves, Visit.Rest rest) {
    this.slots = slots;
    this.moves = moves;
    this.rest = rest;
  }

  /** Those of a {@code large} job rest on the disk, and so do their answers. */
  public static <A> Partitions<A> of(List<Slot> slots, boolean large) {
    return new Partitions<>(slots, List.of(), large ? Visit.Rest.DISK : Visit.Rest.HEAP);
  }

  /** Their origins have negative numbers, since the same job may have had others read before. */
  public static <A> Partitions<A> given(List<List<A>> items, boolean large) {
    return of(
        Indices.map(
            items.size(),
            at ->
                new Slot(
                    new PartitionId(-1 - at, 0),
                    new Origin.Given(items.get(at)),
                    items.get(at).size())),
        large);
  }

  /**
   * Has each origin read by some node, which keeps its partitions. They are numbered from {@code
   * first} on, and the outcomes are their accounts.
   */
  public static Workflow<List<Outcome<Object>>> read(
      StageLabel label, List<? extends Origin> origins, int first) {
    List<Visit<Object>> visits =
        Indices.map(
            origins.size(),
            at ->
                new Visit<>(
                    PartitionId.whole(first + at),
                    origins.get(at),
                    0,
                    List.of(),
                    new Account(),
                    1,
                    Visit.Rest.DISK,
                    false));
    // Stored accounts must not stand in for those of other origins, as after a change of the
    // settings.
    String name =
        label.name()
            + StageLabel.NAME_END
            + Integer.toHexString(origins.stream().map(Origin::fingerprint).toList().hashCode());
    return visits.isEmpty()
        ? Workflow.done(List.of())
        : new Workflow.Stage<Object, List<Outcome<Object>>>(
            name, label.progress(), null, visits, Workflow.Early.NONE, false, Workflow::done);
  }

  /**
   * The same given partitions after so many earlier ones of the job, so that no node takes them for
   * some that it still holds.
   */
  public Partitions<A> after(int earlier) {
    return new Partitions<>(
        slots.stream()
            .map(
                slot ->
                    new Slot(
                        new PartitionId(slot.id.origin() - earlier, slot.id.index()),
                        slot.origin,
                        slot.size))
            .toList(),
        moves,
        rest);
  }

  public int count() {
    return slots.size();
  }

  public <B> Partitions<B> then(Move<A, B> move) {
    return thenEach(position -> move);
  }

  /** With a move of its own for the partition at each position. */
  public <B> Partitions<B> thenEach(IntFunction<Move<A, B>> move) {
    List<IntFunction<? extends Move<?, ?>>> all = new ArrayList<>(moves);
    all.add(move);
    return new Partitions<>(slots, all, rest);
  }

  /** The moves of the partition at a position. */
  public List<Move<?, ?>> movesOf(int position) {
    return moves.stream().<Move<?, ?>>map(move -> move.apply(position)).toList();
  }

  /** The answers in order, which must be small enough to be in the heap together. */
  public <S> Workflow<List<S>> ask(StageLabel label, Question<A, S> question) {
    return stage(label, all(), position -> question, Workflow.Early.NONE, rest, false);
  }

  public List<Integer> all() {
    return Indices.map(count(), position -> position);
  }

  /**
   * Asks those at some positions for answers that grow with the job, so a large one's are read from
   * the disk each time. After a {@code last} question, nodes let the partitions go.
   */
  public <S> Workflow<List<S>> ask(
      StageLabel label,
      List<Integer> positions,
      IntFunction<Question<A, S>> question,
      Workflow.Early<? super S> early,
      boolean last) {
    return stage(
        label,
        positions,
        question,
        early,
        last ? Visit.Rest.NOWHERE : rest,
        rest == Visit.Rest.DISK);
  }

  private <S> Workflow<List<S>> stage(
      StageLabel label,
      List<Integer> positions,
      IntFunction<Question<A, S>> question,
      Workflow.Early<? super S> early,
      Visit.Rest after,
      boolean bulky) {
    if (positions.isEmpty()) {
      return Workflow.done(List.of());
    }
    List<Visit<S>> visits = new ArrayList<>();
    for (int position : positions) {
      Slot slot = slots.get(position);
      visits.add(
          new Visit<>(
              slot.id,
              slot.origin,
              0,
              movesOf(position),
              question.apply(position),
              slot.size,
              after,
              false));
    }
    // Stored answers must not stand in for those of other partitions, as after a change of their
    // size.
    String name = label.name() + StageLabel.NAME_END + Integer.toHexString(layout());
    return new Workflow.Stage<S, List<S>>(
        name,
        label.progress(),
        label.timeLimit(),
        visits,
        early,
        bulky,
        outcomes -> Workflow.done(LazyList.of(outcomes.size(), at -> answerOf(outcomes.get(at)))));
  }

  private int layout() {
    return slots.stream().mapToInt(Slot::size).reduce(0, (hash, size) -> 31 * hash + size);
  }

  /** A series fails within its partition, so a partition that fails takes the job with it. */
  private static <S> S answerOf(Outcome<S> outcome) {
    if (outcome instanceof Outcome.Failed<S> failed) {
      throw new IllegalStateException(failed.reason());
    }
    return outcome.completed().orElseThrow();
  }
}
