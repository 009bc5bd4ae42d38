package io.swarmcast.modelfile;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.swarmcast.core.SharedValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The matrices that a model file holds once, at its start. In a series' model, the position of one
 * stands in for it, so a pooled model's weights are not repeated for every series.
 */
record SharedMatrices(List<double[][]> all) implements SharedValue {
  /** Equal by content, so that the file is the same wherever its models were trained or stored. */
  private record Rows(double[][] values) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Rows that && Arrays.deepEquals(values, that.values);
    }

    @Override
    public int hashCode() {
      return values.length == 0
          ? 0
          : 31 * values.length + Arrays.hashCode(values[values.length - 1]);
    }
  }

  /** What the writing of some models looks matrices up in. */
  static final class Positions {
    private final Map<Rows, Integer> byContent = new HashMap<>();
    private final IdentityHashMap<double[][], Integer> found = new IdentityHashMap<>();

    Positions(List<double[][]> shared) {
      IntStream.range(0, shared.size())
          .forEach(at -> byContent.putIfAbsent(new Rows(shared.get(at)), at));
    }

    @Nullable Integer of(double[][] rows) {
      return found.computeIfAbsent(rows, unseen -> byContent.get(new Rows(rows)));
    }
  }

  /** The matrices read so far. In older versions, any of them may be referred to. */
  static final class Read {
    final List<double[][]> all;
    final Set<Integer> referredTo = new TreeSet<>();

    Read(List<double[][]> shared) {
      all = new ArrayList<>(shared);
    }
  }

  /** Those within some records, in the order in which they occur. */
  static SharedMatrices within(List<?> values) {
    Set<Rows> found = new LinkedHashSet<>();
    collect(values, found);
    return new SharedMatrices(found.stream().map(Rows::values).toList());
  }

  private static void collect(@Nullable Object value, Set<Rows> found) {
    if (value instanceof double[][] rows) {
      found.add(new Rows(rows));
    } else if (value instanceof Collection<?> items) {
      items.forEach(item -> collect(item, found));
    } else if (value instanceof Map<?, ?> map) {
      collect(map.values(), found);
    } else if (value instanceof Optional<?> optional) {
      collect(optional.orElse(null), found);
    } else if (value instanceof Object[] items) {
      collect(Arrays.asList(items), found);
    } else if (value instanceof Record) {
      Stream.of(value.getClass().getRecordComponents())
          .forEach(part -> collect(ModelCheck.partOf(value, part), found));
    }
  }

  /** A writer needs the attribute {@link Positions}, and a reader {@link Read}. */
  static SimpleModule module() {
    return new SimpleModule()
        .addSerializer(
            double[][].class,
            new JsonSerializer<double[][]>() {
              @Override
              public void serialize(double[][] rows, JsonGenerator out, SerializerProvider provider)
                  throws IOException {
                Integer position = ((Positions) provider.getAttribute(Positions.class)).of(rows);
                provider.defaultSerializeValue(position == null ? List.of(rows) : position, out);
              }
            })
        .addDeserializer(
            double[][].class,
            new JsonDeserializer<double[][]>() {
              @Override
              public double[][] deserialize(JsonParser in, DeserializationContext context)
                  throws IOException {
                Read read = (Read) context.getAttribute(Read.class);
                if (in.currentToken() == JsonToken.VALUE_NUMBER_INT) {
                  read.referredTo.add(in.getIntValue());
                  return read.all.get(in.getIntValue());
                }
                List<double[]> rows = new ArrayList<>();
                while (in.nextToken() != JsonToken.END_ARRAY) {
                  rows.add(context.readValue(in, double[].class));
                }
                read.all.add(rows.toArray(double[][]::new));
                return read.all.get(read.all.size() - 1);
              }
            });
  }
}
