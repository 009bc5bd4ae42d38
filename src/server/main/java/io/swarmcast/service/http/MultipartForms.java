package io.swarmcast.service.http;

import akka.http.javadsl.model.HttpEntities;
import akka.http.javadsl.model.Multipart;
import akka.http.javadsl.unmarshalling.Unmarshaller;
import akka.stream.Materializer;
import akka.stream.javadsl.Source;
import akka.util.ByteString;
import io.swarmcast.core.Text;
import io.swarmcast.service.store.JobStore;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;

/**
 * Reads a form whose parts are the files of a job. Its body is in memory already, within the bounds
 * of {@link RequestBodies}.
 */
record MultipartForms(Materializer streams) {
  private static final List<String> PARTS = List.of("data", "future", "events");
  private static final int PIECE_BYTES = 1 << 14;

  private static final String FIX =
      " Send the parts data, and optionally future and events, as with curl -F data=@FILE.";

  private record Part(String name, ByteString bytes) {}

  JobStore.Input read(Route.Call call) {
    Map<String, byte[]> files = new HashMap<>();
    for (Part part : parts(call)) {
      if (!PARTS.contains(part.name) || files.put(part.name, part.bytes.toArray()) != null) {
        throw Refusal.of(
            400,
            "the form has an unknown or repeated part %s; options go into the query.%s",
            Text.quote(part.name),
            FIX);
      }
    }
    byte[] data = files.get("data");
    if (data == null) {
      throw new Refusal(400, "the form has no part named data." + FIX);
    }
    return new JobStore.Input(true, data, files.get("future"), files.get("events"));
  }

  /** One more than may come is enough for a refusal. */
  private List<Part> parts(Route.Call call) {
    try {
      return Unmarshaller.entityToMultipartFormData()
          .unmarshal(
              HttpEntities.createChunked(
                      call.request().entity().getContentType(), inPieces(call.body()))
                  .withoutSizeLimit(),
              streams)
          .thenCompose(
              form ->
                  form.getParts()
                      .take(PARTS.size() + 1L)
                      .<Part>mapAsync(1, this::whole)
                      .runWith(akka.stream.javadsl.Sink.seq(), streams))
          .toCompletableFuture()
          .join();
    } catch (RuntimeException e) {
      throw new Refusal(400, "the body is not a well-formed multipart/form-data." + FIX);
    }
  }

  /** Not by Akka's {@code toStrict}, which has a limit of its own, of 8 MB. */
  private CompletionStage<Part> whole(Multipart.FormData.BodyPart part) {
    return part.getEntity()
        .getDataBytes()
        .runFold(ByteString.emptyByteString(), ByteString::concat, streams)
        .thenApply(bytes -> new Part(part.getName(), bytes));
  }

  /** Given a body whole, the parser would make all its parts at once, be they millions. */
  private static Source<ByteString, ?> inPieces(ByteString body) {
    return Source.range(0, body.size() / PIECE_BYTES)
        .map(piece -> body.slice(piece * PIECE_BYTES, (piece + 1) * PIECE_BYTES));
  }
}
