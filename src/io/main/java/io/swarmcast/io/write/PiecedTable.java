package io.swarmcast.io.write;

import io.swarmcast.core.Abandoned;
import io.swarmcast.core.Gzip;
import io.swarmcast.core.LazyList;
import io.swarmcast.core.SizedBytes;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A table of {@link TablePiece}s, which are put end to end without being unpacked. Before them
 * stand the negated count of the columns, and each one's name and type. A column that a piece lacks
 * is zero in its rows, as is the effect of an event that other series have.
 */
public record PiecedTable(List<String> names, List<ColumnType> types, List<byte[]> pieces)
    implements OutputTable, Gzip.Packed {
  /** The columns of some pieces, which are added in order. */
  public static final class Columns {
    private final Map<String, ColumnType> declared = new LinkedHashMap<>();
    private final Map<String, Set<ColumnType>> found = new HashMap<>();

    public void add(TablePiece piece) {
      for (int column = 0; column < piece.names().size(); column++) {
        String name = piece.names().get(column);
        declared.putIfAbsent(name, piece.types().get(column));
        if (piece.filled().contains(name)) {
          found
              .computeIfAbsent(name, unseen -> EnumSet.noneOf(ColumnType.class))
              .add(piece.types().get(column));
        }
      }
    }

    public List<String> names() {
      return List.copyOf(declared.keySet());
    }

    /** {@code names} are all of them, in the order that the table is to have. */
    public PiecedTable over(List<byte[]> pieces, List<String> names) {
      return new PiecedTable(
          names,
          names.stream()
              .map(
                  name ->
                      found.containsKey(name)
                          ? ColumnType.common(found.get(name))
                          : declared.getOrDefault(name, ColumnType.NUMBER))
              .toList(),
          pieces);
    }
  }

  /** For a table of few rows. */
  public static PiecedTable of(TablePiece piece) {
    return new PiecedTable(piece.names(), piece.types(), List.of(piece.rows()));
  }

  @Override
  public InputStream gzipped() {
    byte[] head =
        Gzip.member(
            stream -> {
              DataOutputStream out = new DataOutputStream(stream);
              out.writeInt(-names.size());
              for (int column = 0; column < names.size(); column++) {
                SizedBytes.writeText(names.get(column), out);
                SizedBytes.writeText(types.get(column).name(), out);
              }
            });
    byte[] end = Gzip.member(out -> out.write(TablePiece.END));
    return Gzip.joined(
        LazyList.of(
            pieces.size() + 2,
            at -> at == 0 ? head : at > pieces.size() ? end : pieces.get(at - 1)));
  }

  @Override
  public void forEachRow(RowSink sink) throws IOException {
    try (Rows rows = new Rows(Gzip.unpacking(gzipped()))) {
      rows.forEach(sink);
    }
  }

  /** Reads such a table once, from its unpacked bytes. */
  public static final class Rows implements Closeable {
    private final DataInputStream in;
    private final List<String> names = new ArrayList<>();
    private final List<ColumnType> types = new ArrayList<>();

    /** The table's column for each of the present piece's. */
    private int[] places = new int[0];

    private Object[] above = new Object[0];

    public Rows(InputStream bytes) throws IOException {
      in = new DataInputStream(new BufferedInputStream(bytes));
      for (int left = -in.readInt(); left > 0; left--) {
        names.add(SizedBytes.readText(in));
        types.add(ColumnType.valueOf(SizedBytes.readText(in)));
      }
    }

    public List<String> names() {
      return names;
    }

    public List<ColumnType> types() {
      return types;
    }

    /** Null after the last. */
    public @Nullable OutputRow next() throws IOException {
      int mark = in.readByte();
      for (; mark == TablePiece.NAMES; mark = in.readByte()) {
        places = new int[in.readInt()];
        for (int column = 0; column < places.length; column++) {
          places[column] = names.indexOf(SizedBytes.readText(in));
        }
        above = Collections.nCopies(names.size(), (Object) 0.0).toArray();
      }
      if (mark == TablePiece.END) {
        return null;
      }
      above = above.clone();
      for (int place : places) {
        above[place] = TablePiece.readCell(in, above[place]);
      }
      return new OutputRow(Arrays.asList(above));
    }

    public void forEach(RowSink sink) throws IOException {
      for (OutputRow row = next(); row != null; row = next()) {
        Abandoned.check();
        sink.accept(row);
      }
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
