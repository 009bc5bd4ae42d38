package io.swarmcast.engine;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.swarmcast.search.Candidate;
import io.swarmcast.search.Generation;

/** A particle or a chromosome. It asks for its fitness, and moves when the answer comes. */
final class CandidateActor {
  private CandidateActor() {}

  static Behavior<Generation> create(
      int index, Candidate start, ActorRef<SeriesSupervisor.Command> supervisor) {
    return Behaviors.setup(context -> asking(index, start, supervisor));
  }

  private static Behavior<Generation> asking(
      int index, Candidate candidate, ActorRef<SeriesSupervisor.Command> supervisor) {
    supervisor.tell(new SeriesSupervisor.AskFitness(index, candidate.position()));
    return Behaviors.receiveMessage(
        generation -> asking(index, candidate.next(generation), supervisor));
  }
}
