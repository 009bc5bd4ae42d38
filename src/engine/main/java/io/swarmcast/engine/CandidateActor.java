package io.swarmcast.engine;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.swarmcast.search.Candidate;
import io.swarmcast.search.Generation;
import java.util.function.Consumer;

/** A particle or a chromosome. It asks for its fitness, and moves when the answer comes. */
final class CandidateActor {
  /** A candidate's question. The answer is the {@link Generation}, once all have been scored. */
  record AskFitness(int index, double[] position) implements SeriesSupervisor.Command {}

  private CandidateActor() {}

  static Behavior<Generation> create(int index, Candidate start, Consumer<AskFitness> supervisor) {
    return Behaviors.setup(context -> asking(index, start, supervisor));
  }

  private static Behavior<Generation> asking(
      int index, Candidate candidate, Consumer<AskFitness> supervisor) {
    supervisor.accept(new AskFitness(index, candidate.position()));
    return Behaviors.receiveMessage(
        generation -> asking(index, candidate.next(generation), supervisor));
  }
}
