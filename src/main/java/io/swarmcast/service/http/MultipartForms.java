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

/**
 * Reads a form whose parts are the files of a job. Its body is in memory already, within the bounds
 * of {@link RequestBodies}.
 */
record MultipartForms(Materializer streams) {
  private static final List<String> PARTS = List.of("data", "future", "events");
  private static final int PIECE = 1 << 14;
  private static final long TIMEOUT_MILLIS = 60_000;
  private static final String FIX =
      " Send the parts data, and optionally future and events, as with curl -F data=@FILE.";

  JobStore.Input read(Route.Call call) {
    Map<String, byte[]> files = new HashMap<>();
    for (Multipart.FormData.BodyPart.Strict part : parts(call)) {
      if (!PARTS.contains(part.getName())
          || files.put(part.getName(), part.getEntity().getData().toArray()) != null) {
        throw new Refusal(
            400,
            "the form has an unknown or repeated part "
                + Text.quote(part.getName())
                + "; options go into the query."
                + FIX);
      }
    }
    byte[] data = files.get("data");
    if (data == null) {
      throw new Refusal(400, "the form has no part named data." + FIX);
    }
    return new JobStore.Input(true, data, files.get("future"), files.get("events"));
  }

  /** One more than may come is enough for a refusal. */
  private List<Multipart.FormData.BodyPart.Strict> parts(Route.Call call) {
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
                      .<Multipart.FormData.BodyPart.Strict>mapAsync(
                          1, part -> part.toStrict(TIMEOUT_MILLIS, streams))
                      .runWith(akka.stream.javadsl.Sink.seq(), streams))
          .toCompletableFuture()
          .join();
    } catch (RuntimeException e) {
      throw new Refusal(400, "the body is not a well-formed multipart/form-data." + FIX);
    }
  }

  /** Given a body whole, the parser would make all its parts at once, be they millions. */
  private static Source<ByteString, ?> inPieces(ByteString body) {
    return Source.range(0, body.size() / PIECE)
        .map(piece -> body.slice(piece * PIECE, (piece + 1) * PIECE));
  }
}
