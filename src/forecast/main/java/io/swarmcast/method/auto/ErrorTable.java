package io.swarmcast.method.auto;

import io.swarmcast.core.SharedValue;
import io.swarmcast.method.combination.MemberForecasts;
import io.swarmcast.model.Mix;
import io.swarmcast.model.Trajectory;
import io.swarmcast.search.Segment;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The members' signed errors on a group's hold-out, in two folds. Weights sum to 1, so a mix's
 * error is the same mix of these.
 *
 * @param folds for each fold and step: one forecast's errors after another, each with a number for
 *     every member
 * @param windows how many horizons a series' hold-out spans, on average
 * @param squared true if the loss is the squared error, and not the absolute one
 * @param trust how far the evidence may move weights from their priors
 */
record ErrorTable(
    List<double[][]> folds, int members, double windows, double trust, boolean squared)
    implements SharedValue {
  private static final int MAX_CELLS = 16_000;
  private static final int ROUNDS = 40;

  /** One series' errors count as at most this many units on average. */
  private static final double MAX_MEAN_ERROR = 3;

  /**
   * Found on earlier cutoffs of the benchmarks, where four times this lost up to 5% on groups with
   * a hold-out of one to three horizons. Series share their times, so more windows add more trust
   * than more series do.
   */
  private static final double TRUST = 1.25;

  /** Sparse items are mostly noise, so their errors are nearly independent of each other. */
  private static final double SPARSE_TRUST = 2.5;

  /** From so many series on, a fold holds whole series; with fewer, one half of the time. */
  private static final int MIN_SERIES_TO_SPLIT = 8;

  static ErrorTable of(List<MemberForecasts> group, double[] priors, int horizon) {
    long cells =
        group.stream().flatMap(one -> one.actual().stream()).mapToLong(row -> row.length).sum();
    int stride = (int) (1 + cells / MAX_CELLS);
    List<List<DoubleStream.Builder>> folds =
        Indices.map(2, fold -> Indices.map(horizon, step -> DoubleStream.builder()));
    Mix usual = Mix.of(horizon, priors);
    for (int i = 0; i < group.size(); i++) {
      MemberForecasts one = group.get(i);
      double excess =
          Measure.meanOfDefined(IntStream.range(0, priors.length).mapToDouble(one::error))
              / MAX_MEAN_ERROR;
      double unit = one.unit() * (excess > 1 ? excess : 1);
      for (int origin = 0; origin < one.actual().size(); origin++) {

        int half = group.size() >= MIN_SERIES_TO_SPLIT ? i % 2 : 2 * origin / one.actual().size();
        List<DoubleStream.Builder> fold = folds.get(half);
        List<Trajectory> members = one.forecasts().get(origin);
        double[] standIn = usual.apply(members, horizon).values();
        double[] values = one.actual().get(origin);
        for (int step = (i + origin) % stride; step < values.length; step += stride) {
          double actual = values[step] / unit;
          boolean known = Double.isFinite(actual + standIn[step] / unit);
          for (int m = 0; m < priors.length && known; m++) {
            double own = one.has(m) ? members.get(m).values()[step] : Double.NaN;
            double error = (Double.isFinite(own) ? own : standIn[step]) / unit - actual;
            fold.get(step).add(Vectors.clamp(error, -1e3, 1e3));
          }
        }
      }
    }
    double windows = Moments.mean(group.stream().mapToDouble(MemberForecasts::windows).toArray());
    boolean sparse = group.get(0).sparse();
    return new ErrorTable(
        Indices.map(
            2, f -> Vectors.rows(horizon, step -> folds.get(f).get(step).build().toArray())),
        priors.length,
        windows,
        (sparse ? SPARSE_TRUST : TRUST)
            * StrictMath.pow(windows, 0.7)
            * StrictMath.pow(group.size(), 0.15),
        sparse);
  }

  /** One member's error by itself, in proportion to the size of its errors. */
  double errorOf(int member, Segment segment) {
    double[] alone = Vectors.of(members, m -> m == member ? 1 : 0);
    double loss = loss(alone, segment, new double[members]);
    return squared ? Math.sqrt(loss) : loss;
  }

  int horizon() {
    return folds.get(0).length;
  }

  ErrorTable fold(int number) {
    return new ErrorTable(
        List.<double[][]>of(folds.get(number)), members, windows, trust / Math.sqrt(2), squared);
  }

  /** The sum of the losses; its slope by each weight is added to {@code slopes}. */
  double loss(double[] weights, Segment segment, double[] slopes) {
    double loss = 0;
    for (double[][] fold : folds) {
      for (int step = segment.from(); step < segment.to(); step++) {
        double[] errors = fold[step];
        for (int at = 0; at < errors.length; at += members) {
          double error = 0;
          for (int m = 0; m < members; m++) {
            error += weights[m] * errors[at + m];
          }
          double slope = squared ? error : Math.copySign(1, error);
          loss += squared ? slope * error / 2 : slope * error;
          for (int m = 0; m < members; m++) {
            slopes[m] += slope * errors[at + m];
          }
        }
      }
    }
    return loss;
  }

  /**
   * The members' weights in a segment. By exponentiated gradient, they minimise the trust times the
   * logarithm of the loss, plus their divergence from the priors.
   */
  double[] fit(double[] priors, Segment segment) {
    double strength = trust * Math.sqrt((double) segment.length() / horizon());
    double[] start = normalised(priors);
    double[] weights = start;
    for (int round = 0; round < ROUNDS; round++) {
      double[] slopes = new double[members];
      double loss = loss(weights, segment, slopes);
      if (!(loss > 0)) {
        break;
      }
      double[] pulls = new double[members];
      for (int m = 0; m < members; m++) {
        double pull = StrictMath.log(start[m] / weights[m]) - strength * slopes[m] / loss;
        pulls[m] = weights[m] == 0 ? 0 : pull;
      }
      double mean = Vectors.dot(pulls, weights);
      // The steps are bounded and shrink, since the loss has a kink at every error.
      double bound = StrictMath.pow(0.9, round);
      double rate = Math.min(0.5, 6 / strength);
      double[] moves =
          Vectors.map(pulls, pull -> Vectors.clamp((pull - mean) * rate, -bound, bound));
      weights = normalised(Vectors.times(weights, Vectors.map(moves, StrictMath::exp)));
    }
    return weights;
  }

  static double[] normalised(double[] weights) {
    double total = Moments.mean(weights) * weights.length;
    return Vectors.divided(weights, total);
  }
}
