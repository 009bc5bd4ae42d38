package io.swarmcast.job;

import io.swarmcast.series.Series;
import io.swarmcast.strategy.Account;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The forecast of one series. */
public final class Forecast {
  private final Series history;
  private final double[] values;
  private final List<Integer> seasons;
  private final Account account;

  Forecast(Series history, double[] values, List<Integer> seasons, Account account) {
    this.history = history;
    this.values = values;
    this.seasons = seasons;
    this.account = account;
  }

  public String id() {
    return history.id();
  }

  /** The series that was forecast. */
  public Series history() {
    return history;
  }

  /** One value for each step of the horizon. */
  public double[] values() {
    return values.clone();
  }

  /** The time of each step, in ISO form or as an integer index. */
  public List<String> times() {
    return IntStream.range(0, values.length)
        .mapToObj(step -> history.timeline().label((long) history.length() + step))
        .toList();
  }

  /** The seasons that were given, taken from the calendar or found. */
  public List<Integer> seasons() {
    return seasons;
  }

  /** Why a simpler method stood in for the one that was asked for, if one did. */
  public Optional<String> fallback() {
    return Optional.ofNullable(account.fallback());
  }

  /** What was chosen, for summaries and reports. Its form may change between releases. */
  public Account account() {
    return account;
  }
}
