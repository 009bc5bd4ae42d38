package io.swarmcast.tune;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.optimise.Course;
import io.swarmcast.optimise.Ending;
import io.swarmcast.optimise.Optimiser;
import io.swarmcast.optimise.Trial;
import io.swarmcast.search.Search;
import io.swarmcast.search.SearchNews;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.StageLabel;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The work of a tuning job: the search, generation by generation, and then the confirmation of its
 * winner. It is run once.
 */
public final class TuneWork {
  /** Of the job's progress. The rest is the confirmation's. */
  private static final double SEARCHING = 0.93;

  private static final int MAX_REDRAWS = 40;

  private final TuneSetup setup;
  private final Set<Map<String, String>> seen = new HashSet<>();
  private final Rng redraws;
  private final BatchScorer scorer;
  private final Race race;
  private final int batches;
  private final Search search;
  private final Course.Builder course = new Course.Builder();
  private final List<Trial> trials = new ArrayList<>();

  private TuneWork(TuneSetup setup, Backtester backtester) {
    this.setup = setup;
    scorer =
        new BatchScorer(backtester, setup.method(), setup.windows().horizon(), setup.settings());
    List<TuneWindows.Batch> all = setup.batches();
    batches = all.size();
    race = new Race(scorer, all, setup.races());
    Seed seed = new Seed(setup.settings().get(JobSettings.SEED)).with("tuning");
    redraws = seed.with("redraws").rng();
    seen.add(setup.space().defaults());
    search =
        setup
            .effort()
            .start(
                setup.optimiser(),
                setup.space().space(),
                starts(setup, seed.with("starts").rng()),
                seed);
  }

  /**
   * The defaults are usually good, so each member of a population starts with about half of them.
   * CMA-ES starts around them by itself.
   */
  private static List<double[]> starts(TuneSetup setup, Rng rng) {
    double[] defaults = setup.space().positionOfDefaults();
    int count =
        List.of(Optimiser.CMA_ES, Optimiser.RANDOM).contains(setup.optimiser())
            ? 1
            : setup.effort().size();
    return Indices.map(
        count,
        member ->
            member == 0
                ? defaults
                : Vectors.map(defaults, share -> rng.chance(0.5) ? share : rng.uniform()));
  }

  public static Workflow<TuneResult> of(TuneSetup setup, Backtester backtester) {
    return new TuneWork(setup, backtester).from(null);
  }

  private Workflow<TuneResult> from(@Nullable SearchNews news) {
    return new Workflow.Ask<>(
        search, news, positions -> positions.isEmpty() ? confirm() : score(positions));
  }

  /**
   * A candidate that was met before would teach nothing, so one setting after another is drawn
   * anew. CMA-ES must be told of its own samples.
   */
  private double[] unseen(double[] asked) {
    double[] position = asked;
    for (int attempt = 0;
        !seen.add(setup.space().valuesAt(position))
            && attempt < MAX_REDRAWS
            && setup.optimiser() != Optimiser.CMA_ES;
        attempt++) {
      position = (attempt < MAX_REDRAWS / 2 ? asked : position).clone();
      position[redraws.below(position.length)] = redraws.uniform();
    }
    return position;
  }

  private Workflow<TuneResult> score(List<double[]> asked) {
    SettingSpace space = setup.space();
    List<double[]> positions = new ArrayList<>();
    List<Map<String, String>> values = new ArrayList<>();
    for (double[] position : asked) {
      // The first of all is the defaults, even where the space does not hold them.
      boolean isFirst = trials.isEmpty() && values.isEmpty();
      positions.add(isFirst ? position : unseen(position));
      values.add(isFirst ? space.defaults() : space.valuesAt(positions.get(values.size())));
    }
    List<Map<String, String>> changes = values.stream().map(space::changesIn).toList();
    int generation = trials.isEmpty() ? 0 : trials.get(trials.size() - 1).generation() + 1;
    double share = (double) positions.size() / setup.effort().limits().evaluations();
    double before = search.progress();
    long nanosBefore = race.nanos();
    return race.run(
            changes,
            batch ->
                label(
                    "generation " + generation,
                    batch,
                    changes,
                    SEARCHING * Math.min(1, before + share * (batch + 1) / batches)))
        .then(
            entrants -> {
              checkDefaults();
              for (int at = 0; at < entrants.size(); at++) {
                Entrant one = entrants.get(at);
                trials.add(
                    new Trial(
                        generation,
                        Collections.unmodifiableMap(values.get(at)),
                        one.loss(),
                        one.status(),
                        one.changes().isEmpty() ? "the defaults" : one.note()));
              }
              entrants.forEach(Entrant::retire);
              course.add(
                  search.score(
                      positions,
                      entrants.stream().mapToDouble(Entrant::loss).toArray(),
                      race.nanos() - nanosBefore));
              return from(course.build().news(space.space(), 0));
            });
  }

  /** Stored scores must not stand in for those of other candidates, so the name has their hash. */
  private static StageLabel label(
      String title, int batch, List<Map<String, String>> candidates, double progress) {
    return new StageLabel(
        title
            + StageLabel.NAME_END
            + batch
            + "."
            + Integer.toHexString(candidates.toString().hashCode()),
        progress,
        null);
  }

  private void checkDefaults() {
    if (Double.isNaN(race.defaults().loss())) {
      throw new RefusedException(
          race.failures().entrySet().stream()
              .findFirst()
              .map(
                  failure ->
                      "no series has a result; for "
                          + Text.quote(failure.getKey())
                          + ": "
                          + failure.getValue())
              .orElse(
                  setup.ranking().title()
                      + " is undefined on these series, so nothing can be tuned by it. Give another measure, such as --measure rmse."));
    }
  }

  private Workflow<TuneResult> confirm() {
    if (race.best().changes().isEmpty()) {
      return Workflow.done(result(null));
    }
    List<Map<String, String>> pair = List.of(Map.of(), race.best().changes());
    return new Race(scorer, List.of(setup.windows().confirmation(setup.series())), false)
        .run(pair, batch -> label("confirming", batch, pair, 1))
        .map(both -> result(Confirmation.of(both.get(0), both.get(1), setup.ranking())));
  }

  private TuneResult result(@Nullable Confirmation confirmation) {
    return new TuneResult(
        setup,
        List.copyOf(trials),
        course.build(),
        Ending.of(search, setup.effort().limits()),
        race.best().changes(),
        confirmation,
        race.failures());
  }
}
