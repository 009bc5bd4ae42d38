package io.swarmcast.optimise;

import io.jenetics.DoubleChromosome;
import io.jenetics.DoubleGene;
import io.jenetics.Genotype;
import io.jenetics.MeanAlterer;
import io.jenetics.Mutator;
import io.jenetics.engine.Engine;
import io.jenetics.util.RandomRegistry;
import io.swarmcast.Swarmcast;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.job.OptimiseRequest;
import io.swarmcast.search.Search;
import io.swarmcast.search.SearchLimits;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.stat.inference.MannWhitneyUTest;

/**
 * The optimisers beside Jenetics' and Commons Math's, and how busy they keep two threads.
 * benchmarks/functions runs it.
 */
public final class OptimisersBenchmark {
  private static final double BOUND = StandardFunctions.BOUND;

  /** Smaller errors count as none, as in the CEC competitions. */
  private static final double SOLVED = 1e-8;

  /** Keeps the best of the calls within the budget, whoever makes them. */
  private static final class Counted {
    private final ToDoubleFunction<double[]> function;
    private int left;
    private double best = Double.POSITIVE_INFINITY;

    Counted(ToDoubleFunction<double[]> function, int budget) {
      this.function = function;
      left = budget;
    }

    double of(double[] point) {
      double value = function.applyAsDouble(point);
      best = left-- > 0 ? Math.min(best, value) : best;
      return value;
    }

    boolean isOver() {
      return left <= 0 || best < SOLVED;
    }
  }

  private interface Contender {
    void run(Counted function, int dimensions, long seed);
  }

  private OptimisersBenchmark() {}

  public static void main(String[] arguments) {
    if (arguments[0].equals("busy")) {
      busy();
      return;
    }
    Map<String, Contender> all = new LinkedHashMap<>();
    Stream.of(Optimiser.values())
        .forEach(
            one ->
                all.put(
                    one.title(),
                    (function, dimensions, seed) -> ours(one, function, dimensions, seed)));
    all.put("Jenetics", OptimisersBenchmark::jenetics);
    all.put("Commons Math", OptimisersBenchmark::commonsMath);
    for (int dimensions : new int[] {10, 30}) {
      compare(
          all,
          dimensions,
          Integer.parseInt(arguments[0]) * dimensions,
          Integer.parseInt(arguments[1]),
          Integer.parseInt(arguments[2]));
    }
  }

  private static void compare(
      Map<String, Contender> all, int dimensions, int budget, int firstSeed, int seeds) {
    System.out.printf(
        "%n%d dimensions, %,d evaluations, the median of %d seeds%n| function | %s | cma-es beside both |%n",
        dimensions, budget, seeds, String.join(" | ", all.keySet()));
    int noWorse = 0;
    for (StandardFunctions function : StandardFunctions.values()) {
      Map<String, double[]> errors = new LinkedHashMap<>();
      all.forEach(
          (name, contender) -> {
            LongToDoubleFunction error =
                seed -> {
                  Counted counted = new Counted(function.instance(dimensions, seed), budget);
                  contender.run(counted, dimensions, seed);
                  return counted.best < SOLVED ? 0 : counted.best;
                };
            errors.put(
                name,
                LongStream.range(firstSeed, firstSeed + seeds)
                    .parallel()
                    .mapToDouble(error)
                    .toArray());
          });
      double[] ours = errors.get("cma-es");
      double[] rival =
          Collections.min(
              List.of(errors.get("Jenetics"), errors.get("Commons Math")),
              Comparator.comparingDouble(Moments::median));
      boolean holds = Moments.median(ours) <= Moments.median(rival);
      noWorse += holds ? 1 : 0;
      System.out.printf(
          "| %s | %s | %s |%n",
          function.name().toLowerCase(Locale.ROOT),
          errors.values().stream()
              .map(
                  each ->
                      Moments.median(each) == 0 ? "0" : Text.format("%.2g", Moments.median(each)))
              .collect(Collectors.joining(" | ")),
          Text.format(
              "%s, p = %.2f",
              holds ? "no worse" : "worse", new MannWhitneyUTest().mannWhitneyUTest(ours, rival)));
    }
    System.out.printf("The median of cma-es is no worse than either's on %d of 8.%n", noWorse);
  }

  /** The search that a request runs, without a thread for each call. */
  private static void ours(Optimiser optimiser, Counted function, int dimensions, long seed) {
    Space space = Space.empty().withReals("x", dimensions, -BOUND, BOUND);
    Search search =
        new Effort(SearchLimits.of(function.left), 0)
            .start(optimiser, space, List.of(), new Seed(seed));
    while (!function.isOver()) {
      List<double[]> positions = search.moveHere();
      search.score(
          positions,
          positions.stream().mapToDouble(one -> function.of(space.at(one).reals("x"))).toArray(),
          0);
    }
  }

  /** Its default population and selectors, with the alterers of its example for real functions. */
  private static void jenetics(Counted function, int dimensions, long seed) {
    Function<Genotype<DoubleGene>, Double> fitness =
        genes -> function.of(genes.chromosome().as(DoubleChromosome.class).toArray());
    Engine<DoubleGene, Double> engine =
        Engine.builder(fitness, DoubleChromosome.of(-BOUND, BOUND, dimensions))
            .minimizing()
            .alterers(new Mutator<>(0.03), new MeanAlterer<>(0.6))
            .executor(Runnable::run)
            .build();
    RandomRegistry.using(
        new Random(seed),
        random ->
            engine.stream().limit(generation -> !function.isOver()).forEach(generation -> {}));
  }

  /**
   * Active, and restarted just as ours is: the same first step and offspring, and twice as many
   * each time.
   */
  private static void commonsMath(Counted function, int dimensions, long seed) {
    MersenneTwister random = new MersenneTwister(seed);
    double[] start = new double[dimensions];
    for (int offspring = 4 + (int) (3 * Math.log(dimensions)); !function.isOver(); offspring *= 2) {
      new CMAESOptimizer(
              function.left / offspring + 1, SOLVED / 2, true, 0, 10, random, false, null)
          .optimize(
              MaxEval.unlimited(),
              new ObjectiveFunction(function::of),
              GoalType.MINIMIZE,
              new InitialGuess(start),
              new SimpleBounds(
                  Vectors.filled(dimensions, -BOUND), Vectors.filled(dimensions, BOUND)),
              new CMAESOptimizer.Sigma(Vectors.filled(dimensions, 0.4 * BOUND)),
              new CMAESOptimizer.PopulationSize(offspring));
      start = Vectors.of(dimensions, at -> 1.2 * BOUND * (random.nextDouble() - 0.5));
    }
  }

  /**
   * The fitness is a fixed sum that takes 1 ms. Busy is the time that two plain threads need for
   * those calls, over the job's.
   */
  private static void busy() {
    int rounds = 1_000_000;
    for (int attempt = 0; attempt < 200; attempt++) {
      long start = System.nanoTime();
      burn(rounds, attempt);
      rounds = (int) (rounds * (0.9 + 0.1 * 1e6 / (System.nanoTime() - start)));
    }
    int work = rounds;
    int budget = 20_000;
    Fitness fitness =
        point -> Vectors.dot(point.reals("x"), point.reals("x")) + burn(work, point.reals("x")[0]);
    try (Swarmcast engine = Swarmcast.start(Settings.defaults().with("engine.threads", 2))) {
      OptimiseRequest request =
          OptimiseRequest.of(Space.empty().withReals("x", 10, -1, 1), fitness).withBudget(budget);
      engine.submit(request).await();
      for (Optimiser optimiser : Optimiser.values()) {
        long start = System.nanoTime();
        IntStream.range(0, 2)
            .parallel()
            .forEach(thread -> IntStream.range(0, budget / 10).forEach(call -> burn(work, call)));
        double plain = 5.0 * (System.nanoTime() - start);
        start = System.nanoTime();
        engine.submit(request.withOptimiser(optimiser)).await();
        System.out.printf(
            "%s: two threads are %.1f%% busy; a call takes %.2f ms%n",
            optimiser.title(), 100 * plain / (System.nanoTime() - start), 2 * plain / budget / 1e6);
      }
    }
  }

  private static volatile double sink;

  private static double burn(int rounds, double from) {
    double value = from;
    for (int round = 0; round < rounds; round++) {
      value = value * 0.999 + 0.001;
    }
    sink = value;
    return sink;
  }
}
