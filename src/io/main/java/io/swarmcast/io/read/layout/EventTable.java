package io.swarmcast.io.read.layout;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.cell.Invisibles;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.read.time.Times;
import io.swarmcast.series.Event;
import io.swarmcast.series.Events;
import io.swarmcast.series.HierarchySpec;
import io.swarmcast.series.Series;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/** A table of events: {@code name,date}, and optionally {@code end} and the data's id. */
public final class EventTable {
  private static final String STARTS = "date|ds|start|startdate|from|first|day";

  /** The empty id has the events of every series. */
  private final Map<String, Events> byId = new HashMap<>();

  private final Set<String> unmatched = new TreeSet<>();

  public EventTable(Table table, List<String> idNames, ReadOptions options, Notes notes) {
    TableBody body = SideTable.body(table, cell -> ColumnNames.plain(cell).matches(STARTS));
    Supplier<RefusedException> malformed =
        () ->
            RefusedException.of(
                "%s: the header is %s. Give the columns name and date, and optionally end and an id.",
                table.grid().name(), Text.quote(String.join(",", body.names())));
    int name = SideTable.named(body, "name|event|holiday").orElseThrow(malformed);
    int start = SideTable.named(body, STARTS).orElseThrow(malformed);
    int end = SideTable.named(body, "end|enddate|to|until|last").orElse(start);
    List<Integer> idColumns =
        SideTable.idColumns(body, idNames).stream().filter(column -> column != name).toList();
    boolean areKeys = options.keyed() && idColumns.size() == idNames.size();
    int size = body.size();
    // Starts and ends are read as one column, so that both have one order of day and month.
    IntUnaryOperator columnOf =
        index -> index < size || body.cell(index - size, end).isEmpty() ? start : end;
    Cells cells =
        new Cells(
            2 * size,
            index -> body.value(index % size, columnOf.applyAsInt(index)),
            index -> body.column(columnOf.applyAsInt(index)).place().apply(index % size));
    Times days = SideTable.times(cells, "date", options, notes);
    if (!days.dated()) {
      throw cells.refuse(0, "is not a date. Write it as in 2024-11-29.");
    }
    Map<String, List<Event>> listed = new HashMap<>();
    for (int index = 0; index < size; index++) {
      int row = index;
      List<String> keys = idColumns.stream().map(column -> body.cell(row, column)).toList();
      String id =
          keys.stream().allMatch(String::isEmpty)
              ? ""
              : areKeys ? HierarchySpec.idOf(keys) : String.join("/", keys);
      try {
        LocalDate first = Times.dateOf(days.ticks()[row]);
        Event event =
            new Event(body.cell(row, name), first, Times.dateOf(days.ticks()[size + row]));
        listed.computeIfAbsent(Invisibles.canonical(id), unseen -> new ArrayList<>()).add(event);
      } catch (RefusedException e) {
        throw new RefusedException(table.grid().place(body.row(row)) + ", " + e.getMessage(), e);
      }
    }
    listed.forEach((id, events) -> byId.put(id, Events.of(events)));
    unmatched.addAll(byId.keySet());
    unmatched.remove("");
    notes.fact("events", Text.count(size, "row"));
  }

  public Series attach(Series series, String group) {
    Series marked = series;
    for (String id :
        new LinkedHashSet<>(
            List.of("", Invisibles.canonical(group), Invisibles.canonical(series.id())))) {
      unmatched.remove(id);
      marked = marked.with(byId.getOrDefault(id, Events.NONE));
    }
    return marked;
  }

  public void noteUnmatched(Notes notes) {
    if (!unmatched.isEmpty()) {
      notes.add(
          "Some events are for ids that no series has: %s.",
          Text.some(unmatched.stream().map(Text::quote).toList(), 5));
    }
  }
}
