package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import io.swarmcast.search.Generation;
import io.swarmcast.search.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The candidate actors of the search that an actor supervises, one search after another. */
final class Members {
  private final ActorContext<?> supervisor;
  private final Consumer<CandidateActor.AskFitness> questions;
  private final List<ActorRef<Generation>> actors = new ArrayList<>();
  private double[][] positions = new double[0][];
  private int awaited;
  private int searches = 1;

  /** The supervisor must pass each of the {@code questions} to {@link #hear}. */
  Members(ActorContext<?> supervisor, Consumer<CandidateActor.AskFitness> questions) {
    this.supervisor = supervisor;
    this.questions = questions;
  }

  /**
   * Sets those going that take part in the coming generation. Once the search is over, it stops
   * them all.
   */
  void move(Search search) {
    awaited = search.asked();
    positions = new double[awaited][];
    for (int index = 0; index < positions.length; index++) {
      if (index < actors.size()) {
        actors.get(index).tell(requireNonNull(search.latest()));
      } else {
        actors.add(
            supervisor.spawn(
                CandidateActor.create(index, search.member(index), questions),
                search.memberName() + "-" + searches + "-" + index));
        supervisor.watch(actors.get(index));
      }
    }
    if (positions.length == 0) {
      actors.forEach(supervisor::unwatch);
      actors.forEach(supervisor::stop);
      actors.clear();
      searches++;
    }
  }

  void hear(CandidateActor.AskFitness question) {
    positions[question.index()] = question.position();
    awaited--;
  }

  boolean everyoneAsked() {
    return awaited == 0;
  }

  /** In the members' order, whatever the order in which they asked. */
  List<double[]> positions() {
    return List.of(positions);
  }
}
