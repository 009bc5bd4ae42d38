package io.swarmcast.io.write;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An {@link OutputTable} that is declared column by column, with a row for each of some items:
 *
 * <pre>{@code
 * new DeclaredTable<>(shops::stream).text("name", Shop::name).number("area", Shop::area)
 * }</pre>
 */
public final class DeclaredTable<T> implements OutputTable {
  private record Column<T>(String name, Supplier<ColumnType> type, Function<T, ?> cell) {}

  private final Supplier<Stream<T>> items;
  private final List<Column<T>> columns = new ArrayList<>();

  private final Set<String> taken = new HashSet<>();

  public DeclaredTable(Supplier<Stream<T>> items) {
    this.items = items;
  }

  public DeclaredTable<T> text(String name, Function<T, String> cell) {
    return add(name, () -> ColumnType.TEXT, cell);
  }

  /** NaN is an empty cell. */
  public DeclaredTable<T> number(String name, ToDoubleFunction<T> cell) {
    return add(name, () -> ColumnType.NUMBER, cell::applyAsDouble);
  }

  /** A column for each name. {@code cell} is given the name's position. */
  public DeclaredTable<T> numbers(List<String> names, ToDoubleBiFunction<T, Integer> cell) {
    IntStream.range(0, names.size())
        .forEach(at -> number(names.get(at), item -> cell.applyAsDouble(item, at)));
    return this;
  }

  /** Its type is that of the {@code samples}: the last time of each series, in a large table. */
  public DeclaredTable<T> time(String name, Function<T, ?> cell, Supplier<Stream<?>> samples) {
    return add(name, () -> typeOf(samples.get()), cell);
  }

  /** A column whose type is that of its cells, which takes a pass over the items to find. */
  public DeclaredTable<T> varying(String name, Function<T, ?> cell) {
    return add(name, () -> typeOf(items.get().map(cell)), cell);
  }

  private DeclaredTable<T> add(String name, Supplier<ColumnType> type, Function<T, ?> cell) {
    String free = name;
    // A user's own name, such as a hierarchy's key, may be that of an earlier column.
    for (int copy = 2; !taken.add(free); copy++) {
      free = name + "_" + copy;
    }
    columns.add(new Column<>(free, type, cell));
    return this;
  }

  private static ColumnType typeOf(Stream<?> cells) {
    return ColumnType.common(
        cells
            .filter(cell -> !OutputRow.isEmptyCell(cell))
            .map(ColumnType::of)
            .collect(Collectors.toSet()));
  }

  @Override
  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  @Override
  public List<ColumnType> types() {
    return columns.stream().map(column -> column.type.get()).toList();
  }

  /** Not by an iterator, which would make all the rows of a series at once. */
  @Override
  public void forEachRow(RowSink sink) throws IOException {
    try {
      items.get().forEachOrdered(item -> handOver(item, sink));
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  private void handOver(T item, RowSink sink) {
    List<Object> cells = new ArrayList<>(columns.size());
    columns.forEach(column -> cells.add(column.cell.apply(item)));
    try {
      sink.accept(new OutputRow(cells));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
