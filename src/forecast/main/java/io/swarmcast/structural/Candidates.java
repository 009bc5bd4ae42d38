package io.swarmcast.structural;

import io.swarmcast.covariate.EventWindows;
import io.swarmcast.covariate.Predictor;
import io.swarmcast.covariate.PredictorReader;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.History;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The terms that a series is offered, each with the evidence that it needs to stay. */
final class Candidates {
  /** A term, and the prior of its coefficients. */
  record Candidate(Term term, Block.Prior prior) {}

  /** With fewer values, any effect would be luck. */
  static final int MIN_VALUES = 12;

  /**
   * A season needs some overlap to be told from a wandering level. Waiting for 1.5 cycles lost 11%
   * on 65 weeks of retail sales.
   */
  private static final double MIN_CYCLES = 1.15;

  private static final int MIN_KNOWN_VALUES = 2 * MIN_VALUES;
  private static final int MAX_WANDERING_RAMPS = 20;

  /**
   * The doubts, by how many of a kind are tried: about the squared t value that the best of so many
   * would reach by luck. A covariate's own line needs 6, a lag or an event 10, and the rest 14 or
   * more.
   */
  private static final double NO_DOUBT = 0;

  private static final double EXPECTED = 0.25;

  private static final double NAMED = 1;
  private static final double ONE_OF_SEVERAL = 2;
  private static final double ONE_OF_MANY = 3;
  static final double PICKED = 4;

  /** An elasticity lies within 3 either way, as a prior with this deviation says. */
  private static final double ELASTICITY = 1.5;

  /** Wide enough for any other coefficient, be it a logarithm or in standard deviations. */
  private static final double ANY_SIZE = 10;

  private final History history;
  private final int rows;
  private final List<Candidate> all = new ArrayList<>();

  private Candidates(History history, int rows) {
    this.history = history;
    this.rows = rows;
  }

  /** For a regression on the last {@code rows} values. */
  static List<Candidate> of(History history, int rows, List<Driver> drivers) {
    Candidates candidates = new Candidates(history, rows);
    candidates.addLevel();
    history.seasons().forEach(candidates::addSeason);
    if (rows >= MIN_VALUES) {
      drivers.forEach(driver -> candidates.addDriver(driver, drivers.size()));
      candidates.addLabels();
      candidates.addEvents();
      candidates.addCalendar();
    }
    return candidates.all;
  }

  static Candidate candidate(Term term, double doubt) {
    boolean elastic = term instanceof Effect.Line line && line.scale() == Driver.Scale.LOGARITHM;
    return new Candidate(term, new Block.Prior(0, elastic ? ELASTICITY : ANY_SIZE, doubt));
  }

  static Candidate curve(String name, Driver.Scale scale, int lag) {
    return candidate(new Effect.Curve(name, scale, lag), ONE_OF_SEVERAL);
  }

  static Term.Ramps trend(History history, int rows) {
    return new Term.Ramps(history.end() - rows, history.end(), 1);
  }

  static Term.Ramps wandering(History history, int rows) {
    int ramps = Math.max(2, Math.min(MAX_WANDERING_RAMPS, rows / 5));
    return new Term.Ramps(history.end() - rows, history.end(), ramps);
  }

  private void add(Term term, double doubt) {
    all.add(candidate(term, doubt));
  }

  private void addLevel() {
    if (rows >= MIN_VALUES) {
      add(trend(history, rows), NAMED);
      add(wandering(history, rows), NO_DOUBT);
    }
  }

  /** From coarse to fine, so that a smooth season costs few degrees of freedom. */
  private void addSeason(int period) {
    if (rows < MIN_CYCLES * period) {
      return;
    }
    if (period >= 12) {
      add(new Season.Waves(period, 1, 1), NAMED);
      add(new Season.Waves(period, 2, 3), NAMED);
    }
    int shorter = history.season();
    if (period > shorter && period % shorter == 0 && period / shorter <= 12) {
      add(new Season.Parts(period, period / shorter), EXPECTED);
      add(new Season.Places(period, Math.min(period, 168)), NAMED);
    } else {
      if (period > 48) {
        add(new Season.Places(period, 18), NAMED);
      }
      add(new Season.Places(period, period <= 96 ? period : 52), period < 12 ? EXPECTED : NAMED);
    }
  }

  /** With few rows for each driver, curves and far lags would cost much and find only luck. */
  private void addDriver(Driver driver, int drivers) {
    String name = driver.name();
    Driver.Scale scale = driver.scale();
    int n = history.length();
    int known =
        Vectors.finite(
                new PredictorReader(history, n - rows, n).read(driver.predictor(), List.of()))
            .length;
    // A column that has only just begun would take the credit for whatever else happened then.
    if (driver.low() == driver.high() || known < Math.min(MIN_KNOWN_VALUES, rows / 2)) {
      return;
    }
    int rowsForIt = known / drivers;
    add(new Effect.Line(name, scale, 0, 0), NAMED);
    if (driver.knots().length > 0 && rowsForIt >= 2 * Driver.PIECES) {
      all.add(curve(name, scale, 0));
    }
    for (int lag = 1; lag <= Math.min(6, rowsForIt / 6); lag++) {
      add(new Effect.Line(name, scale, lag, lag), ONE_OF_SEVERAL);
    }
    add(new Effect.Line(name, scale, 1, Stretch.MAX_LAG), ONE_OF_SEVERAL);
  }

  private void addLabels() {
    Predictor.ofColumns(List.of(history), Covariate.Role.KNOWN).stream()
        .filter(predictor -> predictor.kind() == Predictor.Kind.CATEGORY)
        .collect(Collectors.groupingBy(Predictor::name, TreeMap::new, Collectors.toList()))
        .forEach(
            (name, labels) -> {
              if (labels.size() > 1) {
                add(new Effect.Labels(name, List.copyOf(labels), 0), NAMED);
                add(new Effect.Labels(name, List.copyOf(labels), 1), ONE_OF_SEVERAL);
              }
            });
  }

  private void addEvents() {
    for (Predictor event : EventWindows.of(history.last(rows))) {
      add(new Effect.Dated(event), event.from() == 0 ? ONE_OF_SEVERAL : ONE_OF_MANY);
    }
  }

  private void addCalendar() {
    Timeline timeline = history.timeline();
    Calendar.Dates dates = timeline.dates().orElse(null);
    if (dates instanceof Calendar.Months && timeline.step() == 1) {
      add(new Effect.Weekdays(), NAMED);
      boolean holidays = !history.covariates().events().isEmpty();
      for (int week = 5; week <= 7; week++) {
        addDated(Predictor.Kind.WORKING_DAYS, week, 0, NAMED);
        if (holidays && week < 7) {
          addDated(Predictor.Kind.WORKING_DAYS, week, 1, NAMED);
        }
      }
    } else if (dates instanceof Calendar.FiscalPeriods) {
      // What a period's length does is learned from its fifth weeks, and then holds for a 53rd.
      addDated(Predictor.Kind.WORKING_DAYS, 7, 0, EXPECTED);
    } else if (dates != null && !(dates instanceof Calendar.Months) && rows > 60) {
      for (int end = -1; end <= 0; end++) {
        addDated(Predictor.Kind.MONTH_EDGE, end, 0, PICKED);
        if (timeline.isDaily()) {
          addDated(Predictor.Kind.WORKING_MONTH_EDGE, end, 0, PICKED);
        }
      }
    }
  }

  private void addDated(Predictor.Kind kind, int from, int to, double doubt) {
    add(new Effect.Dated(Predictor.ofCalendar(kind, from, to)), doubt);
  }
}
