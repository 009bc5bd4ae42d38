package io.swarmcast.series;

import io.swarmcast.stats.Indices;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The covariates and events of a series, as far as they may be seen from some origin.
 *
 * @param offset the index in each column of the history's first value
 * @param pastEnd the index from which past covariates are hidden
 */
public record Covariates(List<Covariate> columns, Events events, int offset, int pastEnd) {
  public static final Covariates NONE =
      new Covariates(List.of(), Events.NONE, 0, Integer.MAX_VALUE);

  public boolean isEmpty() {
    return columns.isEmpty() && events.isEmpty();
  }

  public Optional<Covariate> named(String name) {
    return columns.stream().filter(column -> column.name().equals(name)).findFirst();
  }

  /** A column's value at a position of the history; NaN where it is unknown or may not be seen. */
  public double at(Covariate column, int position) {
    int index = column.role() == Covariate.Role.STATIC ? 0 : offset + position;
    boolean hidden = column.role() == Covariate.Role.PAST && index >= pastEnd;
    return hidden || index < 0 || index >= column.values().length
        ? Double.NaN
        : column.values()[index];
  }

  /** The number of positions that a column covers. */
  public int length(Covariate column) {
    return column.values().length - offset;
  }

  Covariates head(int length) {
    return isEmpty()
        ? this
        : new Covariates(columns, events, offset, Math.min(pastEnd, offset + length));
  }

  Covariates from(int first) {
    return isEmpty() ? this : new Covariates(columns, events, offset + first, pastEnd);
  }

  /** A copy with a column added, which replaces any other of its name. */
  public Covariates with(Covariate column) {
    List<Covariate> all = new ArrayList<>(without(List.of(column.name())).columns);
    all.add(column);
    all.sort(Comparator.comparing(Covariate::name));
    return new Covariates(List.copyOf(all), events, offset, pastEnd);
  }

  public Covariates without(List<String> names) {
    List<Covariate> kept = columns.stream().filter(one -> !names.contains(one.name())).toList();
    return new Covariates(kept, events, offset, pastEnd);
  }

  public Covariates withEvents(Events replacement) {
    return new Covariates(columns, replacement, offset, pastEnd);
  }

  boolean sameAs(Covariates other) {
    return events.stream()
            .collect(Collectors.toSet())
            .equals(other.events.stream().collect(Collectors.toSet()))
        && contents().equals(other.contents());
  }

  private List<List<?>> contents() {
    return columns.stream().<List<?>>map(this::contents).toList();
  }

  private List<?> contents(Covariate column) {
    int length = column.role() == Covariate.Role.STATIC ? 1 : length(column);
    List<Double> values = Indices.map(length, t -> at(column, t));
    return List.of(column.name(), column.role(), column.categories(), values);
  }
}
