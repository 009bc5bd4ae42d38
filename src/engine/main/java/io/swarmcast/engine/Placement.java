package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import io.swarmcast.task.Work;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides where all work runs. There are three sizes of it, and the largest that keeps all threads
 * busy is used.
 *
 * <ul>
 *   <li>A partition goes to a node, and stays there with its units and tasks.
 *   <li>A job with fewer series than there are threads keeps its partitions here, and its units
 *       travel.
 *   <li>With fewer units than threads, their supervisors stay here too, and single tasks travel.
 * </ul>
 *
 * <p>A partition that may have killed its nodes comes here as well, so that the series to blame is
 * found alone.
 */
final class Placement {
  /** The visits of one job that a thread may hold, to hide the round trips of short ones. */
  private static final long VISITS_NANOS = 400_000_000;

  private static final int MAX_VISITS_A_THREAD = 100;
  private static final int UNITS_A_THREAD = 2;

  private final EngineOptions options;
  private final ActiveJobs active;
  private final Supervisors supervisors;
  private final Node here;
  private final Map<Node, NodeLoad> loads = new LinkedHashMap<>();
  private final Map<Long, Homes> homesByJob = new LinkedHashMap<>();

  /** The units of partitions that have their home here, and those that any node may have. */
  private final FairQueue<Long, QueuedTask> ownUnits = new FairQueue<>();

  private final FairQueue<Long, QueuedTask> freeUnits = new FairQueue<>();

  /**
   * Units and tasks that were on two nodes that were lost. Each runs alone on a node, so that a
   * killer takes no others with it.
   */
  private final Deque<QueuedTask> suspects = new ArrayDeque<>();

  private long assigned;
  private int remoteThreads;
  private int mostThreads;

  Placement(EngineOptions options, ActiveJobs active, Supervisors supervisors) {
    this.options = options;
    this.active = active;
    this.supervisors = supervisors;
    here = new Node.Here(options.threads());
  }

  Node here() {
    return here;
  }

  Collection<NodeLoad> loads() {
    return loads.values();
  }

  @Nullable NodeLoad loadOf(Node node) {
    return loads.get(node);
  }

  Deque<QueuedTask> suspects() {
    return suspects;
  }

  boolean isAlone() {
    return loads.isEmpty() && options.threads() > 0;
  }

  /** What no node has begun. A partition counts for its series. */
  int waiting() {
    return ownUnits.size()
        + freeUnits.size()
        + suspects.size()
        + homesByJob.entrySet().stream()
            .mapToInt(job -> job.getValue().waiting() * active.stageOf(job.getKey()).seriesEach())
            .sum();
  }

  void attach(Node node) {
    loads.put(node, new NodeLoad(node));
    countThreads();
  }

  /** Gives what it held. */
  List<QueuedTask> detach(Node node) {
    NodeLoad load = requireNonNull(loads.remove(node));
    countThreads();
    homesByJob.values().forEach(homes -> homes.lose(node));
    return load.tasks();
  }

  private void countThreads() {
    remoteThreads = loads.keySet().stream().mapToInt(Node::threads).sum();
    mostThreads = loads.keySet().stream().mapToInt(Node::threads).max().orElse(0);
  }

  private int allThreads() {
    return options.threads() + remoteThreads;
  }

  Homes homesOf(long job) {
    return homesByJob.computeIfAbsent(job, unseen -> new Homes());
  }

  /**
   * Queues a visit or a unit. {@code asker} is the visit here that a unit belongs to, if it does.
   */
  void add(QueuedTask work, @Nullable QueuedTask asker) {
    long job = work.job();
    if (work.isVisit()) {
      homesOf(job).add(work);
    } else if (asker != null
        && options.threads() > 0
        && !hasFewSeries(job)
        && !homesOf(job).isSuspect(asker)) {
      ownUnits.addLast(job, work);
    } else {
      active.offered(work);
      freeUnits.addLast(job, work);
    }
  }

  void putBack(QueuedTask work) {
    if (work.isVisit()) {
      homesOf(work.job()).add(work);
    } else {
      freeUnits.addFirst(work.job(), work);
    }
  }

  void drop(WorkerPool.Drop drop) {
    long job = drop.job();
    ownUnits.drop(job);
    freeUnits.drop(job);
    suspects.removeIf(work -> work.job() == job);
    Homes homes = homesOf(job);
    homes.dropWaiting();
    for (NodeLoad load : loads.values()) {
      load.drop(drop).stream()
          .filter(QueuedTask::isVisit)
          .forEach(visit -> homes.forget(visit.visit()));
    }
    if (drop.ended()) {
      homesByJob.remove(job);
    }
  }

  /** Hands out visits and units, and gives the nodes that may have tasks. */
  List<NodeLoad> place() {
    List<NodeLoad> open = open();
    homesByJob.forEach((job, homes) -> placeVisits(job, homes, open));
    for (long job : ownUnits.owners()) {
      startHere(ownUnits, job, options.supervisorsOfAJob());
    }
    for (long job : freeUnits.owners()) {
      placeUnits(job, open);
    }
    return open;
  }

  /** One node is kept free for the suspects, while there are any. */
  private List<NodeLoad> open() {
    if (loads.isEmpty()) {
      return List.of();
    }
    NodeLoad proving = suspects.isEmpty() ? null : loads.values().iterator().next();
    if (proving != null && proving.size() == 0) {
      give(proving, suspects.remove());
    }
    return loads.values().stream()
        .filter(load -> !load.equals(proving) && !load.holdsASuspect())
        .toList();
  }

  private void give(NodeLoad load, QueuedTask work) {
    Work sent =
        work.isVisit()
            ? homesOf(work.job()).trimmed(work.visit(), load.node())
            : work.request().task();
    load.add(assigned++, work, sent, active.expectedNanos(work));
  }

  private boolean hasFewSeries(long job) {
    return active.stageOf(job).series() < allThreads() && active.stageOf(job).series() > 0;
  }

  private void placeVisits(long job, Homes homes, List<NodeLoad> open) {
    while (allThreads() > 0 && !homes.homeless().isEmpty()) {
      QueuedTask visit = homes.homeless().remove();
      homes.assign(
          visit,
          hasFewSeries(job) || homes.isSuspect(visit)
              ? here
              : homes.readerOf(visit, () -> leastBurdened(homes)));
    }
    // More of them only while the units of those that have begun are running out, since each takes
    // memory.
    int most =
        hasFewSeries(job)
            ? Math.max(allThreads(), options.supervisorsOfAJob())
            : options.supervisorsOfAJob();
    while (supervisors.visitsOf(job) < most && ownUnits.sizeOf(job) <= most) {
      QueuedTask visit = next(job, homes, here, supervisors.visitsOf(job));
      if (visit == null) {
        break;
      }
      supervisors.start(visit);
    }
    for (NodeLoad load : open) {
      while (load.sizeOf(job) < roomForVisits(job, load.threads())) {
        QueuedTask visit = next(job, homes, load.node(), load.sizeOf(job));
        if (visit == null) {
          break;
        }
        give(load, visit);
      }
    }
  }

  private Stream<Node> trainers() {
    return Stream.concat(loads.keySet().stream(), Stream.of(here))
        .filter(node -> node.threads() > 0);
  }

  private Node leastBurdened(Homes homes) {
    return trainers()
        .min(Comparator.comparingDouble(node -> (homes.shareOf(node) + 0.5) / node.threads()))
        .orElseThrow();
  }

  /** Enough to fill its threads, and more to follow while an answer is on its way. */
  private long roomForVisits(long job, int threads) {
    int seriesEach = active.stageOf(job).seriesEach();
    long least = (threads + seriesEach - 1) / seriesEach + (seriesEach > 1 ? 2L : 1L);
    long expected = active.expectedNanosOfVisits(job);
    return expected == 0
        ? least
        : Math.max(
            least,
            Math.min((long) MAX_VISITS_A_THREAD * threads, VISITS_NANOS * threads / expected));
  }

  /**
   * A node's next own visit or, without one, the last of the node that is furthest behind, if it
   * would be done sooner here.
   */
  private @Nullable QueuedTask next(long job, Homes homes, Node node, int held) {
    if (!homes.queueOf(node).isEmpty()
        || loads.isEmpty()
        || node.threads() == 0
        || hasFewSeries(job)) {
      return homes.queueOf(node).poll();
    }
    Node behind =
        trainers()
            .filter(other -> !homes.queueOf(other).isEmpty())
            .max(Comparator.comparingDouble(other -> backlog(job, homes, other)))
            .orElse(null);
    QueuedTask last = behind == null ? null : homes.queueOf(behind).getLast();
    if (behind == null || last == null || homes.isSuspect(last)) {
      return null;
    }
    double replay =
        (double) homes.replayNanos(last.visit(), node)
            / Math.max(1, active.expectedNanosOfVisits(job));
    return (held + 1 + replay) / node.threads() < backlog(job, homes, behind)
        ? homes.queueOf(behind).removeLast()
        : null;
  }

  /** In visits for each thread. */
  private double backlog(long job, Homes homes, Node node) {
    NodeLoad load = loads.get(node);
    return (homes.queueOf(node).size()
            + (load == null ? supervisors.visitsOf(job) : load.sizeOf(job)))
        / (double) node.threads();
  }

  /** True if whole units would leave threads idle. */
  private boolean spreadsTasks(long job) {
    return remoteThreads > 0
        && active.freeUnitsOf(job) > 0
        && active.freeUnitsOf(job) < allThreads()
        && active.parallelismOf(job) > Math.max(options.threads(), mostThreads);
  }

  private void startHere(FairQueue<Long, QueuedTask> units, long job, int most) {
    while (supervisors.unitsOf(job) < most && units.sizeOf(job) > 0) {
      supervisors.start(requireNonNull(units.poll(job)));
    }
  }

  private void placeUnits(long job, List<NodeLoad> open) {
    startHere(
        freeUnits,
        job,
        spreadsTasks(job)
            ? Integer.MAX_VALUE
            : isAlone()
                ? options.supervisorsOfAJob()
                : Math.min(
                    options.threads(),
                    active.freeUnitsOf(job) * options.threads() / Math.max(1, allThreads())));
    while (!open.isEmpty() && freeUnits.sizeOf(job) > 0) {
      NodeLoad emptiest =
          Collections.min(
              open, Comparator.comparingDouble(load -> (load.sizeOf(job) + 0.5) / load.threads()));
      if (emptiest.sizeOf(job) >= UNITS_A_THREAD * emptiest.threads()) {
        return;
      }
      give(emptiest, requireNonNull(freeUnits.poll(job)));
    }
  }

  void placeTasks(List<NodeLoad> open, FairQueue<Long, QueuedTask> tasks, @Nullable Long favoured) {
    Predicate<Long> mayTravel = job -> options.threads() == 0 || spreadsTasks(job);
    while (!open.isEmpty()) {
      NodeLoad emptiest = Collections.min(open, Comparator.comparingDouble(NodeLoad::fullness));
      QueuedTask task = emptiest.fullness() >= 1 ? null : tasks.pollAmong(mayTravel);
      if (task == null) {
        break;
      }
      give(emptiest, task);
    }
    // A node that is full of long tasks still has its own express workers.
    for (NodeLoad load : open) {
      QueuedTask task =
          favoured == null || load.sizeOf(favoured) > 0 || !mayTravel.test(favoured)
              ? null
              : tasks.poll(favoured);
      if (task != null) {
        give(load, task);
      }
    }
  }
}
