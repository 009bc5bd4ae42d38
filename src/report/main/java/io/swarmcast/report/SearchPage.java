package io.swarmcast.report;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.Text;
import io.swarmcast.optimise.Course;
import io.swarmcast.optimise.Trial;
import io.swarmcast.problem.Optimisation;
import io.swarmcast.problem.Run;
import io.swarmcast.report.page.Chart;
import io.swarmcast.report.page.Page;
import io.swarmcast.stats.Vectors;
import io.swarmcast.tune.TuneResult;
import io.swarmcast.tune.TuneSetup;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The report of a search: what it found, how it converged, and what mattered. */
final class SearchPage {
  private static final int MAX_ROWS = 50;

  private SearchPage() {}

  static void write(TuneResult result, Writer out) throws IOException {
    TuneSetup setup = result.setup();
    String measure = setup.ranking().title();
    Page page =
        new Page(
            out,
            "Tuning of " + setup.method(),
            Text.count(setup.windows().horizon(), "step") + " ahead, by " + measure);
    verdict(
        page,
        result.isImproved() ? "Better settings were found" : "The defaults are kept",
        result.verdict());
    Trial defaults = result.trials().get(0);
    Map<String, String> ranges = new HashMap<>();
    setup
        .space()
        .written()
        .forEach(
            entry ->
                ranges.put(entry.split("=", 2)[0], entry.split("=", 2)[1].replace("|", " | ")));
    page.section(
        "Which settings mattered",
        () -> {
          page.element(
              "p",
              "quiet",
              "The share of the differences between candidates that each explains by itself. With few candidates it is a rough guide.");
          page.table(
              List.of("setting", "explains, %", "default", "the search's best", "searched"),
              result.importance().entrySet().stream()
                  .map(
                      one ->
                          List.<Object>of(
                              one.getKey(),
                              Math.rint(100 * one.getValue()),
                              spaced(defaults.values().get(one.getKey())),
                              spaced(result.winner().getOrDefault(one.getKey(), "the same")),
                              spaced(ranges.get(one.getKey()))))
                  .toList());
        });
    course(page, result.course().curves(setup.space().space().genes()), measure, defaults.loss());
    page.section(
        "The best candidates",
        () ->
            page.table(
                List.of(measure, "generation", "status", "changes"),
                result.trials().stream()
                    .sorted(Comparator.comparing(Trial::status).thenComparingDouble(Trial::loss))
                    .limit(MAX_ROWS)
                    .map(
                        trial ->
                            List.<Object>of(
                                trial.loss(),
                                (double) trial.generation(),
                                (trial.status().name().toLowerCase(Locale.ROOT)
                                        + " "
                                        + (trial.status() == Trial.Status.SCORED
                                            ? ""
                                            : trial.note()))
                                    .strip(),
                                changes(trial, defaults)))
                    .toList()));
    page.end();
  }

  /** So that a long list can break between lines. */
  private static String spaced(@Nullable Object value) {
    return String.valueOf(value).replace(",", ", ");
  }

  private static String changes(Trial trial, Trial defaults) {
    List<String> changed =
        trial.values().entrySet().stream()
            .filter(one -> !one.getValue().equals(defaults.values().get(one.getKey())))
            .map(one -> one.getKey() + " = " + spaced(one.getValue()))
            .toList();
    return changed.isEmpty() ? "none: the defaults" : String.join("; ", changed);
  }

  static void write(Optimisation found, Writer out) throws IOException {
    Run best = found.bestRun();
    Page page =
        new Page(
            out,
            "Optimisation of " + found.problem().name(),
            Text.count(found.runs().size(), "run") + "; the charts are of the best");
    verdict(page, "What was found", found.verdict());
    Map<String, Object> point = found.best().asMap();
    page.section(
        "The best point, and what mattered",
        () ->
            page.table(
                List.of("name", "explains, %", "value"),
                best.importance().entrySet().stream()
                    .map(
                        one ->
                            List.<Object>of(
                                one.getKey(),
                                Math.rint(100 * one.getValue()),
                                text(requireNonNull(point.get(one.getKey())))))
                    .toList()));
    course(page, best.course().curves(found.problem().space().genes()), "Fitness", Double.NaN);
    page.section(
        "The optimisers",
        () ->
            page.table(
                List.of("optimiser", "median fitness", "p against the best-ranked"),
                found.optimisers().stream()
                    .map(one -> List.<Object>of(one.title(), found.median(one), found.pValue(one)))
                    .toList()));
    page.end();
  }

  static String text(Object value) {
    return value instanceof Double number ? Decimals.exact(number) : value.toString();
  }

  private static void verdict(Page page, String heading, List<String> lines) throws IOException {
    page.section(heading, () -> page.element("p", "", String.join(" ", lines)));
  }

  private static void course(Page page, Course.Curves curves, String loss, double defaults)
      throws IOException {
    List<String> labels =
        IntStream.of(curves.evaluations()).mapToObj(count -> Text.format("%,d", count)).toList();
    page.section(
        "Convergence",
        () ->
            page.charts(
                List.of(
                    new Chart(loss + ", by candidates scored", labels)
                        .add(
                            "the defaults",
                            Chart.Style.REFERENCE,
                            0,
                            Vectors.filled(labels.size(), defaults))
                        .add("the generation's mean", Chart.Style.SECOND, 0, curves.mean())
                        .add("the best so far", Chart.Style.MAIN, 0, curves.best()),
                    new Chart("The spread of the population", labels)
                        .add(
                            "random positions",
                            Chart.Style.REFERENCE,
                            0,
                            Vectors.filled(labels.size(), 1))
                        .add("spread", Chart.Style.MAIN, 0, curves.spread()))));
  }
}
