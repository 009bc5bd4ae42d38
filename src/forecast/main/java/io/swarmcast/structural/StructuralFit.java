package io.swarmcast.structural;

import static java.util.Objects.requireNonNull;

import io.swarmcast.covariate.Predictor;
import io.swarmcast.covariate.PredictorReader;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits a {@link StructuralModel} to one series, by reweighted least squares. */
public final class StructuralFit {
  /** Four years of days, or nine weeks of hours. Older values tell of a series that has changed. */
  private static final int USUAL_ROWS = 1_500;

  /** Events come once a year, so with them a series of hours needs more. */
  private static final int MAX_ROWS = 20_000;

  /** The first round only finds the noise, and the next two also try what the residuals suggest. */
  private static final int ROUNDS = 5;

  private static final int UPDATES_A_ROUND = 3;

  /**
   * A round lowers the logarithm at a zero by only 1. Until an off-season has sunk so far, its
   * misfit passes for noise and drowns the effects; on two generated monthly items that made the
   * loss over four times as large.
   */
  private static final int ROUNDS_TO_SINK = 3;

  /** The freedom of a single column whose t value is about 5. */
  private static final double CLEAR = 0.88;

  /** A season that only one series has shown, and less often than this, stays with this model. */
  private static final double CYCLES_TO_BELIEVE = 1.5;

  /**
   * A season that swings further, in squared logarithms, is near zero at times and cannot be
   * divided out.
   */
  private static final double MAX_POWER = 1;

  /**
   * A fitted model.
   *
   * @param families those that the history could have shown, whether or not it did
   * @param borrowed those that lean on its peers
   */
  public record Result(StructuralModel model, List<String> families, List<String> borrowed) {
    /**
     * What other methods are spared: the effects, a year of days or weeks, and any season that the
     * history is too short to show them.
     */
    public Effects effects(History history) {
      Effects all = model.terms();
      List<Integer> spared =
          all.seasons().stream().filter(period -> isSpared(period, history)).toList();
      Effects effects =
          all.only(
              term ->
                  term instanceof Effect
                      || (term instanceof Season season && spared.contains(season.period())));
      return effects.isEmpty() ? Effects.NONE : effects;
    }

    private boolean isSpared(int period, History history) {
      List<Component> season =
          model
              .terms()
              .only(term -> term instanceof Season one && one.period() == period)
              .components();
      boolean believed =
          history.length() >= CYCLES_TO_BELIEVE * period
              || borrowed.contains(season.get(0).term().family());
      return believed
          && Component.power(season) < MAX_POWER
          && (history.length() < 2L * period || Stretch.isAYearOfDays(history.timeline(), period));
    }
  }

  private final History history;
  private final int rows;
  private final double[] values;
  private final boolean[] used;
  private final List<Driver> drivers;
  private final Stretch stretch;
  private final Regression regression;
  private final Map<Term, Block> own = new LinkedHashMap<>();
  private final Map<Block, Peers.Loan> loans = new LinkedHashMap<>();
  private Link link;

  private StructuralFit(History history, Workspace workspace) {
    this.history = history;
    rows = rowsOf(history);
    int from = history.length() - rows;
    link = Link.of(history.last(rows).values());
    values = Vectors.divided(history.last(rows).values(), link.unit());
    used = new boolean[rows];
    boolean anySeen = Indices.any(from, history.length(), t -> !history.isImputed(t));
    IntStream.range(0, rows).forEach(row -> used[row] = !anySeen || !history.isImputed(from + row));
    drivers = drivers();
    stretch = new Stretch(history, from, history.length(), drivers);
    double[] changes = Vectors.differences(Residuals.first(link, values, used).targets(), 1);
    regression = new Regression(workspace, rows < 3 ? 0.04 : Moments.variance(changes) / 2);
  }

  public static Result of(History history, List<Peers.Loan> loans, Workspace workspace) {
    return new StructuralFit(history, workspace).run(loans);
  }

  /** How many of the latest values are fitted. */
  public static int rowsOf(History history) {
    int longest = history.seasons().stream().reduce(1, Math::max);
    boolean slowEvents =
        !history.covariates().events().isEmpty() && history.timeline().dates().isEmpty();
    long wanted = slowEvents ? MAX_ROWS : Math.max(USUAL_ROWS, 4L * longest);
    return (int) Math.min(history.length(), Math.min(MAX_ROWS, wanted));
  }

  private List<Driver> drivers() {
    List<Driver> found = new ArrayList<>();
    PredictorReader reader = new PredictorReader(history, 0, history.length());
    for (Covariate column : history.covariates().columns()) {
      if (column.role() == Covariate.Role.KNOWN && column.categories().isEmpty()) {
        double[] all = reader.read(Predictor.of(column.name(), ""), List.of());
        double[] fitted = Vectors.finite(Vectors.last(all, rows));
        if (fitted.length > 0) {
          found.add(Driver.of(column.name(), Vectors.finite(all), fitted, link.multiplies()));
        }
      }
    }
    return found;
  }

  private Result run(List<Peers.Loan> offered) {
    regression.blocks.add(Block.of(Vectors.filled(rows, 1), Block.Prior.fixed(0, 1e3)));
    Candidates.of(history, rows, drivers).forEach(this::offer);
    List<String> families =
        own.keySet().stream().map(Term::family).filter(name -> !name.isEmpty()).distinct().toList();
    for (Peers.Loan loan : link.multiplies() ? offered : List.<Peers.Loan>of()) {
      Block block =
          Block.of(stretch.sum(loan.components()), Block.Prior.fixed(1, loan.deviation()));
      regression.blocks.add(block);
      loans.put(block, loan);
    }
    regression.fit(Residuals.first(link, values, used), 2, false);
    for (int round = 0; round < ROUNDS_TO_SINK && hasAnOffSeason(); round++) {
      regression.fit(residuals().next(), 1, false);
    }
    for (int round = 1; round < ROUNDS; round++) {
      Residuals residuals = residuals();
      Regression.Rows next = residuals.next();
      if ((round == 2 || round == 3) && rows >= Candidates.MIN_VALUES) {
        propose(residuals, next);
      }
      regression.fit(next, UPDATES_A_ROUND, true);
      regression.prune(round == ROUNDS - 1);
    }
    List<String> borrowed = loans.values().stream().map(Peers.Loan::family).toList();
    return new Result(model(residuals()), families, borrowed);
  }

  private boolean hasAnOffSeason() {
    return link.multiplies()
        && Link.hasAnOffSeason(values, Vectors.map(regression.fitted(rows), link::mean));
  }

  private Residuals residuals() {
    Residuals residuals = new Residuals(link, values, used, regression.fitted(rows));
    link = residuals.link;
    return residuals;
  }

  /** Adds a term, unless it has been tried or the history never has it. */
  private void offer(Candidates.Candidate candidate) {
    if (!own.containsKey(candidate.term())) {
      Block block = new Block(candidate.term().columns(), candidate.prior());
      candidate.term().write(stretch, block::put);
      if (!block.isEmpty()) {
        own.put(candidate.term(), block);
        regression.blocks.add(block);
      }
    }
  }

  private void propose(Residuals residuals, Regression.Rows next) {
    double[] scores =
        Vectors.of(
            rows,
            t -> used[t] ? Vectors.clamp(residuals.standard[t], -3, 3) * next.weights()[t] : 0);
    double mean = Moments.mean(scores);
    Optional<Term> step = Proposals.step(history, Vectors.map(scores, score -> score - mean));
    Stream.concat(step.stream(), Proposals.dates(history, residuals.standard).stream())
        .forEach(term -> offer(Candidates.candidate(term, Candidates.PICKED)));
    // An effect that comes late may be curved as well.
    for (Component one : kept()) {
      if (one.term() instanceof Effect.Line line
          && line.firstLag() == line.lastLag()
          && requireNonNull(own.get(line)).freedom > CLEAR) {
        offer(Candidates.curve(line.name(), line.scale(), line.firstLag()));
      }
    }
  }

  private List<Component> kept() {
    return own.entrySet().stream()
        .filter(term -> regression.blocks.contains(term.getValue()))
        .map(term -> new Component(term.getKey(), term.getValue().coefficients))
        .toList();
  }

  private StructuralModel model(Residuals residuals) {
    Term trend = Candidates.trend(history, rows);
    Term wandering = Candidates.wandering(history, rows);
    Stream<Component> lent =
        loans.entrySet().stream()
            .flatMap(
                loan ->
                    loan.getValue().components().stream()
                        .map(one -> one.times(Math.max(0, loan.getKey().coefficients[0]))));
    // The filter takes over from the wandering level, since it can go on from any origin.
    Stream<Component> lasting =
        kept().stream().filter(one -> !one.term().equals(trend) && !one.term().equals(wandering));
    List<Component> components = Component.merged(Stream.concat(lasting, lent));
    Effects terms = new Effects(link, components, extrapolations(components, residuals));
    Block rise = own.get(trend);
    boolean rises = rise != null && regression.blocks.contains(rise);
    double slope = rise != null && rises ? rise.coefficients[0] / rows : 0;
    double slopeError = rise != null && rises ? Math.sqrt(rise.variance) / rows : 0;

    StructuralModel unfiltered =
        new StructuralModel(terms, slope, slopeError, new LevelFilter(0, 0, 0, 0));
    double[] tamed = Vectors.map(residuals.tamed(), value -> value * link.unit());
    History recent = history.last(rows).withValues(tamed).last(StructuralModel.MEMORY);
    LevelFilter filter =
        LevelFilter.fit(
            unfiltered.residuals(recent, 0, unfiltered.means(recent, 0, recent.length())));
    // Residuals are smaller than errors, the more so the more was fitted.
    double fittedShare = Math.min(0.6, regression.freedom() / rows);
    double scale = filter.scale() * (1 + fittedShare) / (1 - fittedShare);
    return new StructuralModel(
        terms,
        slope,
        slopeError,
        new LevelFilter(filter.wander(), filter.swing(), filter.memory(), scale));
  }

  private List<Extrapolation> extrapolations(List<Component> components, Residuals residuals) {
    double[] misses = Vectors.minus(values, residuals.means);
    double noise = Math.sqrt(Moments.variance(misses) / rows);
    List<Extrapolation> all = new ArrayList<>();
    for (Driver driver : drivers) {
      if (driver.scale() != Driver.Scale.FLAG) {
        List<Component> its =
            components.stream()
                .filter(
                    one -> one.term() instanceof Effect.Line || one.term() instanceof Effect.Curve)
                .filter(one -> ((Effect) one.term()).name().equals(driver.name()))
                .toList();
        double spread =
            Math.sqrt(Moments.variance(stretch.scaled(driver.name(), driver.scale(), 0)));
        all.add(Extrapolation.of(driver, its, noise / (spread + 1e-12)));
      } else {
        all.add(new Extrapolation(driver, 0, 0, 0));
      }
    }
    return all;
  }
}
