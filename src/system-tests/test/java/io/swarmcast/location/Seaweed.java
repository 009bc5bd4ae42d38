package io.swarmcast.location;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.Programs;
import io.swarmcast.core.Text;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.S3Object;

/** A real S3 server on loopback, with keys of its own. */
final class Seaweed implements AutoCloseable {
  static final String SECRET = "a-secret-for-tests";
  private static final String KEY = "swarmcast";

  final int port = Await.freePort();
  final S3Client client;
  private final Background server;
  private int buckets;

  Seaweed(Path folder) throws IOException {
    Path keys =
        Files.writeString(
            folder.resolve("keys.json"),
            Text.format(
                    "{'identities': [{'name': 'tests', 'credentials': [{'accessKey': '%s', 'secretKey': '%s'}], 'actions': ['Admin', 'Read', 'Write', 'List']}]}",
                    KEY, SECRET)
                .replace('\'', '"'));
    List<String> command =
        new ArrayList<>(
            List.of(
                Programs.find("weed", "SeaweedFS").toString(),
                "server",
                "-dir=" + folder,
                "-ip=127.0.0.1",
                "-ip.bind=127.0.0.1",
                "-master.telemetry=false",
                "-master.peers=none",
                "-master.volumeSizeLimitMB=200",
                "-volume.max=500",
                "-volume.minFreeSpace=0",
                "-s3",
                "-s3.config=" + keys,
                "-s3.port=" + port,
                "-s3.port.iceberg=0",
                "-s3.localSocket=" + folder.resolve("s3.sock"),
                "-filer.localSocket=" + folder.resolve("filer.sock")));
    for (String part :
        List.of(
            "master.port",
            "master.port.grpc",
            "volume.port",
            "volume.port.grpc",
            "filer.port",
            "filer.port.grpc",
            "s3.port.grpc")) {
      command.add("-" + part + "=" + Await.freePort());
    }
    server = new Background(new ProcessBuilder(command).directory(folder.toFile()));
    client =
        S3Client.builder()
            .endpointOverride(URI.create("http://127.0.0.1:" + port))
            .region(Region.US_EAST_1)
            .forcePathStyle(true)
            .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
            .credentialsProvider(
                StaticCredentialsProvider.create(AwsBasicCredentials.create(KEY, SECRET)))
            .build();
    Await.until(this::takesWrites);
  }

  private boolean takesWrites() throws IOException {
    assertThat(server.isAlive()).as(server.log()).isTrue();
    try {
      put(newBucket(), "probe", "x");
      return true;
    } catch (SdkException starting) {
      return false;
    }
  }

  /** The variables that lead to this server at a port, which may be a relay's. */
  static Map<String, String> environment(int port) {
    return new HashMap<>(
        Map.of(
            "AWS_ENDPOINT_URL",
            "http://127.0.0.1:" + port,
            "AWS_REGION",
            "us-east-1",
            "AWS_ACCESS_KEY_ID",
            KEY,
            "AWS_SECRET_ACCESS_KEY",
            SECRET));
  }

  String newBucket() {
    String name = "bucket" + ++buckets;
    client.createBucket(bucket -> bucket.bucket(name));
    return name;
  }

  void put(String bucket, String key, String content) {
    client.putObject(object -> object.bucket(bucket).key(key), RequestBody.fromString(content));
  }

  byte[] get(String bucket, String key) {
    return client.getObjectAsBytes(object -> object.bucket(bucket).key(key)).asByteArray();
  }

  List<String> keys(String bucket, String prefix) {
    return client.listObjectsV2(list -> list.bucket(bucket).prefix(prefix)).contents().stream()
        .map(S3Object::key)
        .toList();
  }

  @Override
  public void close() throws IOException {
    client.close();
    server.close();
  }
}
