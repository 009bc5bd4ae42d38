package io.swarmcast.search.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.Samples;
import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.search.Scored;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class OptimisersTest {
  private static final int EVALUATIONS = 100_000;
  private static final Box BOX = Box.cube(10, -5.12, 4.5);
  private static final MaLsChains MEMETIC = new MaLsChains(70, 300, 0.5, 1);

  private static double sphere(double[] x) {
    return Vectors.dot(x, x);
  }

  private static double rosenbrock(double[] x) {
    double sum = 0;
    for (int i = 1; i < x.length; i++) {
      sum +=
          100 * (x[i] - x[i - 1] * x[i - 1]) * (x[i] - x[i - 1] * x[i - 1])
              + (1 - x[i - 1]) * (1 - x[i - 1]);
    }
    return sum;
  }

  private static double rastrigin(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value * value + 10 - 10 * Math.cos(2 * Math.PI * value);
    }
    return sum;
  }

  private static double median(String name, ToDoubleFunction<Seed> run) {
    double median =
        Moments.median(
            IntStream.range(0, 9).mapToDouble(seed -> run.applyAsDouble(new Seed(seed))).toArray());
    System.out.println("Median over 9 seeds, " + name + ": " + median);
    return median;
  }

  private static double memetic(String name, ToDoubleFunction<double[]> function) {
    return median(
        "MA-LS-Chains on " + name,
        seed -> MEMETIC.minimise(function, BOX, List.of(), EVALUATIONS, seed).value());
  }

  private static CmaEs randomStart(ToDoubleFunction<double[]> onCube, Rng rng) {
    double[] start = DoubleStream.generate(rng::uniform).limit(10).toArray();
    return new CmaEs(
        new Scored(start, onCube.applyAsDouble(start)), 0.3, CmaEs.usualOffspring(10), false, rng);
  }

  private static List<Scored> scored(List<double[]> positions, ToDoubleFunction<double[]> onCube) {
    return positions.stream().map(one -> new Scored(one, onCube.applyAsDouble(one))).toList();
  }

  private static int advance(CmaEs run, ToDoubleFunction<double[]> onCube, int evaluations) {
    int made = 0;
    while (made < evaluations && !run.isSpent()) {
      List<Scored> batch = scored(run.ask(evaluations - made), onCube);
      run.tell(batch);
      made += batch.size();
    }
    return made;
  }

  @Test
  void aPausedRunEqualsAnUnbrokenOneToTheBit() {
    List<List<Double>> seen = List.of(new ArrayList<>(), new ArrayList<>());
    IntFunction<ToDoubleFunction<double[]>> logged =
        run ->
            shares -> {
              seen.get(run).add(rosenbrock(BOX.at(shares)));
              return rosenbrock(BOX.at(shares));
            };
    CmaEs unbroken = randomStart(logged.apply(0), new Seed(1).rng());
    advance(unbroken, logged.apply(0), 2_100);
    CmaEs paused = randomStart(logged.apply(1), new Seed(1).rng());
    CmaEs another = randomStart(OptimisersTest::sphere, new Seed(2).rng());
    for (int turn = 0; turn < 300; turn++) {
      advance(paused, logged.apply(1), 7);
      advance(another, OptimisersTest::sphere, 3);
    }
    assertThat(seen.get(1)).hasSize(2_101).isEqualTo(seen.get(0));
    assertThat(paused.best().position()).isEqualTo(unbroken.best().position());
  }

  @Test
  void theMemeticAlgorithmSolvesTheSphereAndRosenbrock() {
    assertThat(memetic("the sphere", OptimisersTest::sphere)).isLessThan(1e-8);
    assertThat(memetic("Rosenbrock", OptimisersTest::rosenbrock)).isLessThan(1e-8);
  }

  /** The medians of MA-LS-Chains, of its GA alone and of its CMA-ES alone. */
  private static double[] race(String name, ToDoubleFunction<double[]> function, int evaluations) {
    ToDoubleFunction<double[]> onCube = shares -> function.applyAsDouble(BOX.at(shares));
    String setting = name + " with " + evaluations;
    return new double[] {
      median(
          "MA-LS-Chains on " + setting,
          seed -> MEMETIC.minimise(function, BOX, List.of(), evaluations, seed).value()),
      median(
          "the GA on " + setting,
          seed -> {
            Rng rng = seed.rng();
            SteadyState population =
                new SteadyState(
                    scored(
                        Stream.generate(() -> Vectors.of(10, at -> rng.uniform()))
                            .limit(70)
                            .toList(),
                        onCube),
                    rng);
            IntStream.range(70, evaluations)
                .forEach(
                    child ->
                        population.admit(
                            scored(List.<double[]>of(population.breed()), onCube).get(0)));
            return population.best().fitness();
          }),
      // It starts again whenever it has converged, so that it too uses the whole budget.
      median(
          "CMA-ES on " + setting,
          seed -> {
            Rng rng = seed.rng();
            double best = Double.POSITIVE_INFINITY;
            for (int left = evaluations; left > 0; ) {
              CmaEs run = randomStart(onCube, rng);
              left -= 1 + advance(run, onCube, left - 1);
              best = Math.min(best, run.best().fitness());
            }
            return best;
          })
    };
  }

  @Test
  void onRastriginItReachesTheMinimumAsItsGaDoesAndCmaEsAloneDoesNot() {
    double[] medians = race("Rastrigin", OptimisersTest::rastrigin, EVALUATIONS);
    assertThat(medians[0]).isLessThan(1e-8).isLessThanOrEqualTo(medians[1]).isLessThan(medians[2]);
  }

  /** Plain Rastrigin can be solved a coordinate at a time, which suits the GA. This cannot. */
  @Test
  void onRotatedRastriginItBeatsBothOfItsParts() {
    RealMatrix rotation =
        new QRDecomposition(MatrixUtils.createRealMatrix(Samples.rows(10, 10, 1, 1).inputs()))
            .getQ();
    double[] medians = race("rotated Rastrigin", x -> rastrigin(rotation.operate(x)), EVALUATIONS);
    assertThat(medians[0]).isLessThan(medians[1]).isLessThan(medians[2]);
  }

  @Test
  void itKeepsToItsBudgetAndItsBoxAndNeverLosesItsStart() {
    AtomicInteger calls = new AtomicInteger();
    Solution best =
        MEMETIC.minimise(
            point -> {
              calls.incrementAndGet();
              assertThat(Moments.min(point) >= 0 && Moments.max(point) <= 2).isTrue();
              return point[0] == 1 && point[1] == 1 ? -1 : Double.NaN;
            },
            Box.cube(2, 0, 2),
            List.<double[]>of(new double[] {1, 1}),
            54_321,
            new Seed(1));
    assertThat(calls).hasValue(54_321);
    assertThat(best.value()).isEqualTo(-1);
  }

  @Test
  void bfgsFindsRosenbrocksMinimumAndTheOneWithinBounds() {
    Bfgs.Smooth valley =
        new Bfgs.Smooth() {
          private double[] x;

          @Override
          public double value(double[] point) {
            x = point;
            return rosenbrock(point);
          }

          @Override
          public double[] gradient() {
            return new double[] {
              -400 * x[0] * (x[1] - x[0] * x[0]) - 2 * (1 - x[0]), 200 * (x[1] - x[0] * x[0])
            };
          }
        };
    assertThat(Bfgs.minimise(valley, new double[] {-1.2, 1}, Box.all(2), 100).point())
        .containsExactly(new double[] {1, 1}, within(1e-5));
    assertThat(Bfgs.minimise(valley, new double[] {-1.2, 1}, Box.cube(2, -2, 0.5), 200).point())
        .containsExactly(new double[] {0.5, 0.25}, within(1e-3));
  }
}
