package io.swarmcast.io.s3;

import io.swarmcast.core.Abandoned;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.CompletedPart;

/**
 * Writes one object, in parts if it is large. The store shows it only once it is {@link #complete};
 * closing it before that, or a signal, takes the parts back.
 */
final class Upload extends OutputStream {
  /** A store takes at most 10,000 parts, so an object can have 80 GB. */
  private static final int PART_BYTES = 8 << 20;

  private final S3Client client;
  private final String bucket;
  private final String key;
  private final ByteArrayOutputStream waiting = new ByteArrayOutputStream();
  private final List<CompletedPart> parts = new ArrayList<>();
  private final Thread onExit = new Thread(this::abort, "swarmcast-unfinished-upload");
  private volatile @Nullable String id;

  Upload(S3Client client, String bucket, String key) {
    this.client = client;
    this.bucket = bucket;
    this.key = key;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    // Some stores want all parts but the last of one size.
    for (int done = 0, count; done < length; done += count) {
      if (waiting.size() == PART_BYTES) {
        sendPart();
      }
      count = Math.min(length - done, PART_BYTES - waiting.size());
      waiting.write(bytes, offset + done, count);
    }
  }

  private void sendPart() {
    Abandoned.check();
    if (parts.isEmpty()) {
      id = client.createMultipartUpload(start -> start.bucket(bucket).key(key)).uploadId();
      Runtime.getRuntime().addShutdownHook(onExit);
    }
    int number = parts.size() + 1;
    String tag =
        client
            .uploadPart(
                part -> part.bucket(bucket).key(key).uploadId(id).partNumber(number),
                RequestBody.fromBytes(waiting.toByteArray()))
            .eTag();
    parts.add(CompletedPart.builder().partNumber(number).eTag(tag).build());
    waiting.reset();
  }

  void complete() {
    if (parts.isEmpty()) {
      client.putObject(
          put -> put.bucket(bucket).key(key), RequestBody.fromBytes(waiting.toByteArray()));
    } else {
      sendPart();
      client.completeMultipartUpload(
          end -> end.bucket(bucket).key(key).uploadId(id).multipartUpload(all -> all.parts(parts)));
      id = null;
    }
  }

  private void abort() {
    String unfinished = id;
    // The SDK sends nothing from an interrupted thread.
    boolean interrupted = Thread.interrupted();
    try {
      if (unfinished != null) {
        client.abortMultipartUpload(abort -> abort.bucket(bucket).key(key).uploadId(unfinished));
      }
    } catch (SdkException away) {
      // No reader sees the parts, and a bucket's lifecycle rule can remove them.
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public void close() {
    abort();
    id = null;
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException exiting) {
      // The hook has nothing left to do.
    }
  }
}
