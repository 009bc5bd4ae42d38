package io.swarmcast.engine;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import io.swarmcast.kernel.KernelChoice;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Task;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WorkerPoolTest extends ActorFixture {
  private final ActorRef<WorkerPool.Command> pool =
      kit.spawn(WorkerPool.create(new Machine(OPTIONS), new PoolStats()));
  private final TestProbe<WorkerPool.Reply> replies = kit.createTestProbe();

  private void submit(long job, Task<?> task) {
    pool.tell(new WorkerPool.Submit(job, task, replies.ref()));
  }

  private Object nextResult() {
    return replies.expectMessageClass(WorkerPool.Succeeded.class).result();
  }

  record ThreadName() implements Task<String> {
    @Override
    public String run(Workspace workspace) {
      return Thread.currentThread().getName();
    }
  }

  @Test
  void tasksRunOnTheTrainingDispatcher() {
    submit(1, new ThreadName());
    assertThat((String) nextResult()).contains("swarmcast-training");
  }

  @Test
  void aTaskThatCrashesItsWorkerIsRetried() {
    submit(1, new Tasks.Crashing(2, new AtomicInteger()));
    assertThat(nextResult()).isEqualTo(3);
  }

  @Test
  void retriesAreBoundedAndThePoolGoesOn() {
    Tasks.Crashing hopeless = new Tasks.Crashing(Integer.MAX_VALUE, new AtomicInteger());
    submit(1, hopeless);
    assertThat(replies.expectMessageClass(WorkerPool.GaveUp.class).reason())
        .contains("3 times", "planted");
    assertThat(hopeless.runs()).hasValue(3);
    submit(1, new Tasks.Echo(7));
    assertThat(nextResult()).isEqualTo(7);
  }

  private record Large(CountDownLatch started, CountDownLatch mayEnd) implements Task<String> {
    @Override
    public long workingBytes() {
      return Runtime.getRuntime().maxMemory();
    }

    @Override
    public String run(Workspace workspace) {
      started.countDown();
      try {
        mayEnd.await();
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
      return "large";
    }
  }

  @Test
  void largeTasksTakeTurnsAtTheHeapAndSmallOnesPassThem() throws InterruptedException {
    EngineOptions three = new EngineOptions(3, 2, 3, KernelChoice.scalar());
    ActorTestKit threeThreads = ActorTestKit.create(Engine.akkaConfig(three));
    ActorRef<WorkerPool.Command> roomy =
        threeThreads.spawn(WorkerPool.create(new Machine(three), new PoolStats()));
    Large first = new Large(new CountDownLatch(1), new CountDownLatch(1));
    Large second = new Large(new CountDownLatch(1), new CountDownLatch(0));
    try {
      roomy.tell(new WorkerPool.Submit(1, first, replies.ref()));
      first.started.await();
      roomy.tell(new WorkerPool.Submit(1, second, replies.ref()));
      roomy.tell(new WorkerPool.Submit(1, new Tasks.Echo(7), replies.ref()));
      assertThat(nextResult()).isEqualTo(7);
      replies.expectNoMessage();
      first.mayEnd.countDown();
      assertThat(List.of(nextResult(), nextResult())).containsExactly("large", "large");
    } finally {
      first.mayEnd.countDown();
      threeThreads.shutdownTestKit();
    }
  }

  @Test
  void jobsTakeTurns() {
    FairQueue<String, Integer> queue = new FairQueue<>();
    IntStream.range(0, 4).forEach(item -> queue.addLast("large", item));
    queue.addLast("small", 10);
    queue.addLast("dropped", 20);
    queue.drop("dropped");
    assertThat(Stream.generate(() -> queue.pollExcept(null)).limit(5))
        .containsExactly(0, 10, 1, 2, 3);
    assertThat(queue.size()).isZero();
  }

  private record Remote(String name, int threads, BlockingQueue<Assignment> given) implements Node {
    @Override
    public void assign(List<Assignment> assignments) {
      given.addAll(assignments);
    }

    @Override
    public void drop(WorkerPool.Drop drop) {}
  }

  @Test
  void aLostNodesTaskGoesToAnotherAndALateOrDoubledAnswerIsIgnored() throws InterruptedException {
    ActorRef<WorkerPool.Command> idle =
        kit.spawn(
            WorkerPool.create(
                new Machine(new EngineOptions(0, 2, 3, KernelChoice.scalar())), new PoolStats()));
    Remote lost = new Remote("lost", 1, new LinkedBlockingQueue<>());
    Remote other = new Remote("other", 1, new LinkedBlockingQueue<>());
    idle.tell(new WorkerPool.Submit(1, new Tasks.Echo(7), replies.ref()));
    idle.tell(new WorkerPool.Attach(lost));
    long first = lost.given.take().number();
    idle.tell(new WorkerPool.Attach(other));
    idle.tell(new WorkerPool.Detach(lost, false));
    Node.Answer answer = new Node.Answer(other.given.take().number(), 7, Cost.NONE, "");
    idle.tell(new WorkerPool.Answered(lost, List.of(new Node.Answer(first, -1, Cost.NONE, ""))));
    idle.tell(new WorkerPool.Answered(other, List.of(answer, answer)));
    assertThat(nextResult()).isEqualTo(7);
    replies.expectNoMessage();
  }

  @Test
  void aTaskThatKillsItsNodesIsGivenUpAndTakesNoOtherWithIt() throws InterruptedException {
    ActorRef<WorkerPool.Command> idle =
        kit.spawn(
            WorkerPool.create(
                new Machine(new EngineOptions(0, 2, 3, KernelChoice.scalar())), new PoolStats()));
    Task<?> killer = new Tasks.Echo(1);
    IntStream.range(0, 3)
        .forEach(
            value -> idle.tell(new WorkerPool.Submit(1, new Tasks.Echo(value), replies.ref())));
    Remote node = new Remote("node", 1, new LinkedBlockingQueue<>());
    idle.tell(new WorkerPool.Attach(node));
    // The first two take all three with them.
    for (int held = 0; held < 6; held++) {
      node.given.take();
      if (held == 2) {
        idle.tell(new WorkerPool.Detach(node, false));
        node = new Remote("second", 1, new LinkedBlockingQueue<>());
        idle.tell(new WorkerPool.Attach(node));
      }
    }
    int lost = 1;
    int answered = 0;
    for (boolean dies = true; lost < 3 || answered < 2; ) {
      if (dies) {
        idle.tell(new WorkerPool.Detach(node, false));
        node = new Remote("node " + ++lost, 1, new LinkedBlockingQueue<>());
        idle.tell(new WorkerPool.Attach(node));
      }
      if (lost < 3 || answered < 2) {
        Node.Assignment next = node.given.take();
        dies = next.request().task().equals(killer);
        if (!dies) {
          idle.tell(
              new WorkerPool.Answered(
                  node, List.of(new Node.Answer(next.number(), 7, Cost.NONE, ""))));
          answered++;
        }
      }
    }
    assertThat(replies.receiveSeveralMessages(3))
        .filteredOn(reply -> reply instanceof WorkerPool.GaveUp)
        .singleElement()
        .satisfies(reply -> assertThat(reply.task()).isEqualTo(killer))
        .asString()
        .contains("3 times", "worker was lost");
    assertThat(lost).isEqualTo(3);
  }

  @Test
  void workersThatAreStoppedInTurnCostATaskNoAttempt() throws InterruptedException {
    ActorRef<WorkerPool.Command> idle =
        kit.spawn(
            WorkerPool.create(
                new Machine(new EngineOptions(0, 2, 3, KernelChoice.scalar())), new PoolStats()));
    idle.tell(new WorkerPool.Submit(1, new Tasks.Echo(7), replies.ref()));
    for (int restart = 0; restart < 5; restart++) {
      Remote node = new Remote("node", 1, new LinkedBlockingQueue<>());
      idle.tell(new WorkerPool.Attach(node));
      assertThat(node.given.take().request().task()).isEqualTo(new Tasks.Echo(7));
      idle.tell(new WorkerPool.Detach(node, true));
    }
    replies.expectNoMessage();
  }
}
