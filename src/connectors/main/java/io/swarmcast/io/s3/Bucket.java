package io.swarmcast.io.s3;

import static java.util.Objects.requireNonNullElse;

import io.swarmcast.core.Abandoned;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.WholeFile;
import io.swarmcast.io.location.ConnectionException;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.location.Part;
import io.swarmcast.io.location.PartNames;
import io.swarmcast.io.location.Secrets;
import io.swarmcast.io.location.SpooledBytes;
import io.swarmcast.io.location.Store;
import io.swarmcast.io.read.options.Limits;
import io.swarmcast.io.write.TableFormat;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import software.amazon.awssdk.core.exception.RetryableException;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;
import software.amazon.awssdk.services.s3.model.S3Exception;
import software.amazon.awssdk.services.s3.model.S3Object;

/** An object, or the objects under a prefix. */
record Bucket(Location location, S3Client client, String bucket, String key)
    implements Store.Folder {
  /** Each range is a request of its own, so a broken one costs little to repeat. */
  private static final int RANGE_BYTES = 8 << 20;

  static Store open(Location location) {
    String[] address = location.address().substring("s3://".length()).split("/", 2);
    if (!address[0].matches("[\\w.-]+")) {
      throw RefusedException.of(
          "%s: this names no bucket. Write it as in s3://bucket/prefix/.", location);
    }
    return new Bucket(
        location, S3Clients.of(location), address[0], address.length < 2 ? "" : address[1]);
  }

  private String prefix() {
    return key.isEmpty() || key.endsWith("/") ? key : key + "/";
  }

  @Override
  public List<Part> parts(Limits limits) {
    return asking(
        () -> {
          Optional<Part> object = location.isFolder() ? Optional.empty() : object();
          if (object.isPresent()) {
            return List.of(object.get());
          }
          List<Part> parts = new ArrayList<>();
          for (S3Object found :
              client
                  .listObjectsV2Paginator(list -> list.bucket(bucket).prefix(prefix()))
                  .contents()) {
            Abandoned.check();
            String below = found.key().substring(prefix().length());
            if (isVisible(below)) {
              parts.add(part(found.key(), below, found.size(), found.eTag()));
            }
            if (parts.size() > limits.files()) {
              throw limits.tooManyFiles(location.toString());
            }
          }
          return parts;
        });
  }

  /** Tools mark a folder by an empty object, whose key ends in one of these ways. */
  private static boolean isFolderMark(String below) {
    return below.isEmpty() || below.endsWith("/") || below.endsWith("_$folder$");
  }

  private static boolean isVisible(String below) {
    return !isFolderMark(below) && Stream.of(below.split("/", -1)).noneMatch(PartNames::isHidden);
  }

  private Optional<Part> object() {
    try {
      HeadObjectResponse head = client.headObject(object -> object.bucket(bucket).key(key));
      // Some stores answer for a folder as for an empty object.
      return Optional.of(part(key, "", head.contentLength(), head.eTag()))
          .filter(found -> found.size() > 0);
    } catch (S3Exception e) {
      // The listing says more of a refusal than an answer without a body can.
      if (e.statusCode() == 404 || e.statusCode() == 403) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private Part part(String object, String below, long size, String version) {
    return Part.at(
        location, below, size, version, opener(object, location.nameOf(below), size, version));
  }

  @Override
  public Part part(Part.Listed file) {
    return Part.at(
        location,
        file,
        opener(
            prefix() + file.below(), location.nameOf(file.below()), file.size(), file.version()));
  }

  private Part.Opener opener(String object, String name, long size, String version) {
    return () ->
        SpooledBytes.of(
            out -> {
              for (long from = 0; from < size; from += RANGE_BYTES) {
                Abandoned.check();
                long first = from;
                int length = (int) Math.min(RANGE_BYTES, size - from);
                out.write(
                    asking(
                        () ->
                            range(object, version, first, length)
                                .orElseThrow(() -> ConnectionException.changed(name))));
              }
            });
  }

  /** Empty if the object is no longer the one that was listed. */
  private Optional<byte[]> range(String object, String version, long first, int length) {
    try {
      return Optional.of(
          client.getObject(
              get ->
                  get.bucket(bucket)
                      .key(object)
                      .ifMatch(version)
                      .range("bytes=" + first + "-" + (first + length - 1)),
              (response, body) -> whole(body, length)));
    } catch (S3Exception e) {
      if (List.of(404, 412, 416).contains(e.statusCode())) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private static byte[] whole(InputStream body, int length) {
    try {
      byte[] bytes = new byte[length];
      new DataInputStream(body).readFully(bytes);
      return bytes;
    } catch (IOException e) {
      throw RetryableException.create("an answer was cut short", e);
    }
  }

  @Override
  public void checkWritable() {
    if (!location.isFolder()
        && !key.toLowerCase(Locale.ROOT).endsWith(TableFormat.of(key).ending())) {
      throw RefusedException.of(
          "%s: this is neither a folder nor a file of a known format. End it in a slash, or in .parquet, .csv or .xlsx.",
          location);
    }
    // One who may write a single object need not be allowed to list.
    if (location.isFolder()) {
      var unused =
          asking(
              () -> client.listObjectsV2(list -> list.bucket(bucket).prefix(prefix()).maxKeys(1)));
    }
  }

  @Override
  public List<String> names(String folder) {
    String start = prefix() + (folder.isEmpty() ? "" : folder + "/");
    return asking(
        () ->
            client
                .listObjectsV2Paginator(list -> list.bucket(bucket).prefix(start))
                .contents()
                .stream()
                .map(found -> found.key().substring(start.length()))
                .filter(below -> !isFolderMark(below))
                .map(below -> below.split("/", 2)[0])
                .distinct()
                .toList());
  }

  @Override
  public boolean exists(String name) {
    return asking(
        () ->
            client
                .listObjectsV2(list -> list.bucket(bucket).prefix(prefix() + name).maxKeys(1))
                .contents()
                .stream()
                .anyMatch(found -> found.key().equals(prefix() + name)));
  }

  @Override
  public void move(String from, String to) {
    var unused =
        asking(
            () ->
                client.copyObject(
                    copy ->
                        copy.sourceBucket(bucket)
                            .sourceKey(prefix() + from)
                            .destinationBucket(bucket)
                            .destinationKey(prefix() + to)));
    delete(from);
  }

  @Override
  public void delete(String name) {
    var unused =
        asking(() -> client.deleteObject(object -> object.bucket(bucket).key(prefix() + name)));
  }

  @Override
  public void put(String name, WholeFile.Bytes content) throws IOException {
    try (Upload upload = new Upload(client, bucket, name.isEmpty() ? key : prefix() + name)) {
      content.writeTo(upload);
      upload.complete();
    } catch (SdkException e) {
      throw failure(e);
    }
  }

  private <T> T asking(Supplier<T> request) {
    try {
      return request.get();
    } catch (SdkException e) {
      throw failure(e);
    }
  }

  private RuntimeException failure(SdkException failure) {
    Abandoned.check();
    if (failure instanceof S3Exception answer
        && answer.statusCode() < 500
        && answer.statusCode() != 429
        && answer.statusCode() != 408) {
      String code =
          Secrets.hide(
              requireNonNullElse(
                  answer.awsErrorDetails().errorCode(), "status " + answer.statusCode()),
              location);
      return RefusedException.of(
          "%s: the store refuses this (%s). Check %s.",
          location,
          code,
          answer.statusCode() == 403
              ? "the access key, its secret and its rights"
              : "the bucket's name, the region and the endpoint");
    }
    if (String.valueOf(failure.getMessage()).startsWith("Unable to load credentials")) {
      return RefusedException.of(
          "%s: there are no keys for the store. Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE.",
          location);
    }
    return ConnectionException.outage(
        "%s cannot be reached (%s). Check the endpoint and the network, and try again.",
        location, Secrets.hide(failure.getMessage(), location));
  }

  @Override
  public void close() {
    client.close();
  }
}
