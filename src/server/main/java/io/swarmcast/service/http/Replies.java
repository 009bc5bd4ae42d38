package io.swarmcast.service.http;

import akka.http.javadsl.model.HttpEntities;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.MediaTypes;
import akka.http.javadsl.model.headers.RawHeader;
import akka.stream.javadsl.StreamConverters;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Content;
import io.swarmcast.core.Scratch;
import io.swarmcast.core.ScratchFile;
import io.swarmcast.core.Text;
import io.swarmcast.core.WholeFile;
import io.swarmcast.io.write.OutputRow;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.io.write.TableFormat;
import io.swarmcast.report.ResultJson;
import io.swarmcast.service.jobs.Json;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Answers with a result that is made on request, as JSON or as a table in any format. */
final class Replies {
  static final String FORMAT = "format";
  private static final String JSON = "json";

  /** A smaller one goes out in one piece. */
  private static final int SMALL_BYTES = 1 << 20;

  private Replies() {}

  /** The parameter {@code format} decides, and else the Accept header between JSON and CSV. */
  static String formatOf(Route.Call call, Parameters parameters, String... more) {
    String format =
        parameters
            .text(FORMAT)
            .orElseGet(
                () ->
                    AcceptHeader.of(call.request())
                            .prefers(MediaTypes.TEXT_CSV, MediaTypes.APPLICATION_JSON)
                        ? "csv"
                        : JSON);
    List<String> known =
        Stream.concat(Stream.of(JSON, "csv", "parquet", "xlsx"), Stream.of(more)).toList();
    if (!known.contains(format)) {
      throw Refusal.of(
          400,
          "format cannot be %s. Give one of %s.",
          Text.quote(format),
          String.join(", ", known));
    }
    return format;
  }

  static HttpResponse either(
      Route.Call call, String format, Supplier<Content> json, Supplier<OutputTable> table) {
    return made(
        call,
        "." + format,
        format.equals(JSON)
            ? json.get()::writeUtf8
            : out -> TableFormat.of("." + format).write(table.get(), out));
  }

  /**
   * It is made whole before it is sent, so that a failure is still an error and a slow client holds
   * no thread.
   */
  static HttpResponse made(Route.Call call, String ending, WholeFile.Bytes content) {
    ScratchFile file = new Scratch().newFile();
    boolean sentLater = false;
    try {
      content.writeTo(file);
      HttpResponse response =
          HttpResponse.create().addHeader(RawHeader.create("Content-Security-Policy", "sandbox"));
      if (file.size() <= SMALL_BYTES) {
        return response.withEntity(Assets.typeOf(ending), file.read(0, (int) file.size()));
      }
      sentLater = true;
      // A response that is never sent never closes its stream.
      Runnable stopWatching = call.connection().whenClosed(file::discard);
      return response.withEntity(
          HttpEntities.create(
              Assets.typeOf(ending),
              file.size(),
              StreamConverters.fromInputStream(
                  () ->
                      new FilterInputStream(file.open()) {
                        @Override
                        public void close() {
                          stopWatching.run();
                          file.discard();
                        }
                      },
                  1 << 16)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      if (!sentLater) {
        file.discard();
      }
    }
  }

  /**
   * An object with some fields, and then some tables, each as a list of its rows. An id is called
   * {@code id} there.
   */
  static Content json(ObjectNode head, Map<String, OutputTable> tables) {
    return out -> {
      String fields = ResultJson.exactly(head).asString();
      out.write(fields.substring(0, fields.length() - 1));
      for (Map.Entry<String, OutputTable> table : tables.entrySet()) {
        out.write(",\"" + table.getKey() + "\":[");
        List<String> names = table.getValue().names();
        AtomicBoolean first = new AtomicBoolean(true);
        table
            .getValue()
            .forEachRow(
                row ->
                    out.write(
                        (first.getAndSet(false) ? "" : ",")
                            + ResultJson.exactly(objectOf(names, row)).asString()));
        out.write(']');
      }
      out.write("}\n");
    };
  }

  private static ObjectNode objectOf(List<String> names, OutputRow row) {
    ObjectNode object = Json.object();
    for (int at = 0; at < names.size(); at++) {
      String name = names.get(at).equals("unique_id") ? "id" : names.get(at);
      if (row.cells().get(at) instanceof Double number) {
        object.put(name, number);
      } else {
        object.put(name, row.text(at));
      }
    }
    return object;
  }
}
