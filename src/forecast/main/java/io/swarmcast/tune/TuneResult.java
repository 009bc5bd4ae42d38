package io.swarmcast.tune;

import com.typesafe.config.ConfigUtil;
import io.swarmcast.core.Decimals;
import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.optimise.Course;
import io.swarmcast.optimise.Ending;
import io.swarmcast.optimise.Trial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a request to tune: the settings to use, and the evidence for them. "The defaults"
 * are the settings that the request had.
 */
@PublicApi
public final class TuneResult {
  private final TuneSetup setup;
  private final List<Trial> trials;
  private final Course course;
  private final Ending ending;
  private final Map<String, String> winner;
  private final @Nullable Confirmation confirmation;
  private final Map<String, String> failures;

  TuneResult(
      TuneSetup setup,
      List<Trial> trials,
      Course course,
      Ending ending,
      Map<String, String> winner,
      @Nullable Confirmation confirmation,
      Map<String, String> failures) {
    this.setup = setup;
    this.trials = trials;
    this.course = course;
    this.ending = ending;
    this.winner = Collections.unmodifiableMap(winner);
    this.confirmation = confirmation;
    this.failures = Collections.unmodifiableMap(failures);
  }

  /** True if the search's winner also won where it had not looked. */
  public boolean isImproved() {
    return confirmation != null && confirmation.isWon();
  }

  /** The settings to change, by key. There are none unless it {@link #isImproved}. */
  public Map<String, String> changes() {
    return isImproved() ? winner : Map.of();
  }

  /** The request's settings with the {@link #changes}, for a forecast to use. */
  public Settings settings() {
    return SettingSpace.changed(setup.space().base(), changes())
        .with(JobSettings.TIME_LIMIT, JobSettings.TIME_LIMIT.byDefault());
  }

  /** What the search's best candidate changes, whether or not it was confirmed. */
  public Map<String, String> winner() {
    return winner;
  }

  /** Empty if no candidate beat the defaults in the search. */
  public Optional<Confirmation> confirmation() {
    return Optional.ofNullable(confirmation);
  }

  /** The loss, as a backtest's summary names it. */
  public String measure() {
    return setup.ranking().column();
  }

  /** Every candidate in order, the defaults first. */
  public List<Trial> trials() {
    return trials;
  }

  /** The candidates that had no result. */
  public int failed() {
    return count(Trial.Status.FAILED);
  }

  public Ending ending() {
    return ending;
  }

  /**
   * For each setting, roughly the share of the differences between candidates that it explains
   * alone, the largest first.
   */
  public Map<String, Double> importance() {
    return course.importance(setup.space().space());
  }

  /** The series that fail under the defaults, and were left out, with the reasons. */
  public Map<String, String> failures() {
    return failures;
  }

  private int count(Trial.Status status) {
    return (int) trials.stream().filter(trial -> trial.status() == status).count();
  }

  /** What was done, and what came of it, in a few sentences. */
  public List<String> verdict() {
    TuneWindows windows = setup.windows();
    String measure = setup.ranking().title();
    List<String> lines = new ArrayList<>();
    lines.add(
        Text.format(
            "%s tried %s for %s on %s of %s%s; %,d were dropped early, and %,d failed.%s",
            setup.optimiser().title(),
            Text.count(trials.size(), "candidate"),
            setup.method(),
            Text.count(windows.searched(), "window"),
            Text.count(setup.series().size(), "series"),
            setup.given() > setup.series().size()
                ? Text.format(" (a sample of the %,d)", setup.given())
                : "",
            count(Trial.Status.DROPPED),
            failed(),
            ending == Ending.BUDGET
                ? ""
                : ending == Ending.STAGNATION
                    ? " It ended when it stopped gaining."
                    : " It ended at the time limit."));
    trials.stream()
        .filter(trial -> trial.status() == Trial.Status.FAILED)
        .findFirst()
        .ifPresent(trial -> lines.add("The first failure: " + Text.clause(trial.note()) + "."));
    double defaults = trials.get(0).loss();
    if (confirmation == null) {
      lines.add(
          Text.format(
              "None beat the defaults' %s of %s, so the defaults are kept.",
              measure, figure(defaults)));
      return lines;
    }
    lines.add(
        "There the best had " + beside(measure, course.losses()[course.best()], defaults) + ".");
    String unseen =
        Text.format(
            "On the last %s, which the search never saw, it ",
            windows.confirming() == 1 ? "window" : windows.confirming() + " windows");
    if (Double.isNaN(confirmation.gain())) {
      lines.add(unseen + "could not be scored, so the defaults are kept.");
    } else {
      lines.add(
          unseen
              + "had "
              + beside(measure, confirmation.winner(), confirmation.defaults())
              + Text.format(", give or take %.1f.", 100 * confirmation.standardError()));
      lines.add(
          isImproved()
              ? (confirmation.gain() > 2 * confirmation.standardError()
                  ? "It is confirmed."
                  : "It is confirmed, but narrowly.")
              : confirmation.gain() > 0
                  ? "That could well be luck, so the defaults are kept."
                  : "It does not win there, so the defaults are kept.");
    }
    return lines;
  }

  private static String beside(String measure, double own, double defaults) {
    return Text.format(
        "%s %s against the defaults' %s: %.1f%% %s",
        measure,
        figure(own),
        figure(defaults),
        100 * Math.abs(1 - own / defaults),
        own <= defaults ? "better" : "worse");
  }

  private static String figure(double loss) {
    return Decimals.rounded(loss, 4);
  }

  /**
   * A file for {@code --config} or {@link Settings#withFile}: the {@link #changes}, and those
   * settings of the method that the request had changed itself.
   */
  public String config() {
    StringBuilder file =
        new StringBuilder(
            Text.format(
                "# Settings for --method %s --horizon %d.\n",
                setup.method(), setup.windows().horizon()));
    verdict().forEach(line -> file.append("# ").append(Text.printable(line)).append('\n'));
    Map<String, String> usual = Settings.defaults().describe();
    settings()
        .describe()
        .forEach(
            (key, value) -> {
              if (SettingSpace.isTunable(key)
                  && (changes().containsKey(key) || !value.equals(usual.get(key)))) {
                file.append(key)
                    .append(" = ")
                    .append(
                        value.matches("[a-z][a-z0-9-]*|\\d+(\\.\\d+)?")
                            ? value
                            : ConfigUtil.quoteString(value))
                    .append('\n');
              }
            });
    return file.toString();
  }

  @Internal
  public TuneSetup setup() {
    return setup;
  }

  @Internal
  public Course course() {
    return course;
  }
}
