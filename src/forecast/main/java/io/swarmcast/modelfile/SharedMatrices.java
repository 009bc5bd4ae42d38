package io.swarmcast.modelfile;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes each matrix once. Where it occurs again, its number in order of first appearance stands in
 * for it, so a pooled model's weights are not repeated for every series.
 */
final class SharedMatrices {
  /** Equal by content, so that the file is the same wherever its models were trained or stored. */
  private record Rows(double[][] values) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Rows that && Arrays.deepEquals(values, that.values);
    }

    @Override
    public int hashCode() {
      return Arrays.deepHashCode(values);
    }
  }

  private SharedMatrices() {}

  /** For one file only. */
  static SimpleModule module() {
    Map<Rows, Integer> written = new HashMap<>();
    List<double[][]> read = new ArrayList<>();
    return new SimpleModule()
        .addSerializer(
            double[][].class,
            new JsonSerializer<double[][]>() {
              @Override
              public void serialize(double[][] rows, JsonGenerator out, SerializerProvider provider)
                  throws IOException {
                Integer earlier = written.putIfAbsent(new Rows(rows), written.size());
                provider.defaultSerializeValue(earlier == null ? List.of(rows) : earlier, out);
              }
            })
        .addDeserializer(
            double[][].class,
            new JsonDeserializer<double[][]>() {
              @Override
              public double[][] deserialize(JsonParser in, DeserializationContext context)
                  throws IOException {
                if (in.currentToken() == JsonToken.VALUE_NUMBER_INT) {
                  return read.get(in.getIntValue());
                }
                List<double[]> rows = new ArrayList<>();
                while (in.nextToken() != JsonToken.END_ARRAY) {
                  rows.add(context.readValue(in, double[].class));
                }
                read.add(rows.toArray(double[][]::new));
                return read.get(read.size() - 1);
              }
            });
  }
}
