package io.swarmcast.service.http;

import akka.http.javadsl.model.HttpEntities;
import akka.http.javadsl.model.Multipart;
import akka.http.javadsl.unmarshalling.Unmarshaller;
import akka.stream.Materializer;
import akka.stream.javadsl.Source;
import akka.util.ByteString;
import io.swarmcast.core.Text;
import io.swarmcast.io.location.Part;
import io.swarmcast.io.location.Snapshot;
import io.swarmcast.io.location.Unreadable;
import io.swarmcast.io.read.options.Limits;
import io.swarmcast.service.store.JobStore;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;

/**
 * Reads a form whose parts are the files of a job. Its body is in memory already, within the bounds
 * of {@link RequestBodies}.
 */
record MultipartForms(Materializer streams, Limits limits) {
  private static final String DATA = "data";
  private static final List<String> SIDES =
      Stream.of(JobStore.Side.values()).map(JobStore.Side::title).toList();

  /** A file with no line break in so many bytes has most likely lost them. */
  private static final int LONGEST_LINE_BYTES = 100_000;

  private static final int MAX_PARTS = 1_000;
  private static final int PIECE_BYTES = 1 << 14;
  private static final String FIX =
      " Send the parts data, and optionally future, events, lifecycle and overrides, as with curl -F data=@FILE.";

  private record FormPart(String name, String file, ByteString bytes) {}

  /**
   * The body of a request as a file, or the files of its form. With {@code mayLackData}, there need
   * be no data.
   */
  JobStore.Input fileOf(Route.Call call, boolean mayLackData) {
    if (call.mediaType().isMultipart()) {
      return read(call, mayLackData);
    }
    // That is curl's default type, and its -d drops line breaks, which would make a file one row.
    if (call.mediaType().subType().equals("x-www-form-urlencoded")) {
      String start = call.startOfBody(LONGEST_LINE_BYTES);
      if (!(start.isEmpty() && mayLackData)
          && start.chars().noneMatch(Character::isISOControl)
          && !start.startsWith("[")
          && !start.startsWith("{")) {
        throw Refusal.of(
            400,
            "the body %s has no line break. With curl, send a file as --data-binary @FILE: the @ is needed, and -d drops line breaks.",
            Text.quote(start));
      }
    }
    return new JobStore.Input(true, call.body().toArray(), Map.of());
  }

  /**
   * Several parts named data are one table, as the files of a folder are. A job with a source needs
   * none.
   */
  private JobStore.Input read(Route.Call call, boolean hasSource) {
    List<FormPart> parts = parts(call);
    Map<String, byte[]> sides = new HashMap<>();
    for (FormPart part : parts) {
      if (part.name.equals(DATA)) {
        continue;
      }
      if (!SIDES.contains(part.name) || sides.put(part.name, part.bytes.toArray()) != null) {
        throw Refusal.of(
            400,
            "the form has an unknown or repeated part %s; options go into the query.%s",
            Text.quote(part.name),
            FIX);
      }
    }
    if (parts.size() > MAX_PARTS) {
      throw Refusal.of(
          400, "the form has more than %,d parts. Join the files, or use a connection.", MAX_PARTS);
    }
    List<FormPart> files = parts.stream().filter(part -> part.name.equals(DATA)).toList();
    if (files.isEmpty() && !hasSource) {
      throw new Refusal(400, "the form has no part named data." + FIX);
    }
    return JobStore.Input.of(true, joined(files), sides::get);
  }

  private byte[] joined(List<FormPart> files) {
    if (files.size() < 2) {
      return files.isEmpty() ? new byte[0] : files.get(0).bytes.toArray();
    }
    List<Part> parts =
        files.stream().map(one -> Part.uploaded(one.file, one.bytes.toArray())).toList();
    return Unreadable.refusing(
        "the upload",
        () -> Snapshot.of(new io.swarmcast.io.location.Source.Parts("the upload", parts), limits));
  }

  /** One more than may come is enough for a refusal. */
  private List<FormPart> parts(Route.Call call) {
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
                      .take(MAX_PARTS + 1L)
                      .<FormPart>mapAsync(1, this::whole)
                      .runWith(akka.stream.javadsl.Sink.seq(), streams))
          .toCompletableFuture()
          .join();
    } catch (RuntimeException e) {
      throw new Refusal(400, "the body is not a well-formed multipart/form-data." + FIX);
    }
  }

  /** Not by Akka's {@code toStrict}, which has a limit of its own, of 8 MB. */
  private CompletionStage<FormPart> whole(Multipart.FormData.BodyPart part) {
    return part.getEntity()
        .getDataBytes()
        .runFold(ByteString.emptyByteString(), ByteString::concat, streams)
        .thenApply(
            bytes ->
                new FormPart(part.getName(), part.getFilename().orElse(part.getName()), bytes));
  }

  /** Given a body whole, the parser would make all its parts at once, be they millions. */
  private static Source<ByteString, ?> inPieces(ByteString body) {
    return Source.range(0, body.size() / PIECE_BYTES)
        .map(piece -> body.slice(piece * PIECE_BYTES, (piece + 1) * PIECE_BYTES));
  }
}
