package dev.latchkey.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A real S3 server on loopback: SeaweedFS, from the {@code weed} on the PATH, with one bucket. */
public final class S3Server implements AutoCloseable {
  public static final String BUCKET = "shop";

  private static final String IDENTITIES =
      """
      {"identities": [{"name": "shop", "actions": ["Admin", "Read", "Write", "List"],
        "credentials": [{"accessKey": "access", "secretKey": "secret"}]}]}""";

  private final Process process;
  private final int port = Machine.freePort();
  private final int filerPort = Machine.freePort();

  public S3Server(Path folder) throws IOException, InterruptedException {
    Path identities =
        Files.writeString(Files.createDirectories(folder).resolve("s3.json"), IDENTITIES);
    List<String> command =
        new ArrayList<>(
            List.of(
                Programs.onPath("weed").orElseThrow().toString(),
                "server",
                "-dir=" + folder,
                "-ip=127.0.0.1",
                "-ip.bind=127.0.0.1",
                "-master.telemetry=false",
                "-master.peers=none",
                "-master.volumeSizeLimitMB=1024",
                "-volume.max=32",
                "-filer.port=" + filerPort,
                "-s3",
                "-s3.config=" + identities,
                "-s3.port=" + port,
                "-s3.port.iceberg=0"));
    Stream.of(
            "master.port",
            "master.port.grpc",
            "volume.port",
            "volume.port.grpc",
            "filer.port.grpc",
            "s3.port.grpc")
        .forEach(option -> command.add("-" + option + "=" + Machine.freePort()));
    Path log = folder.resolve("weed.log");
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    for (int i = 0; !isReady(); i++) {
      if (i == Patience.LIMIT.toMillis() / 100 || process.waitFor(100, TimeUnit.MILLISECONDS)) {
        close();
        throw new IOException("weed did not start:\n" + Files.readString(log));
      }
    }
  }

  /** Latchkey's settings for keeping its files under a prefix of the bucket. */
  public Map<String, String> settings(String prefix) {
    return Map.of(
        "LATCHKEY_FILES",
        "s3://" + BUCKET + "/" + prefix,
        "LATCHKEY_S3_ENDPOINT",
        "http://127.0.0.1:" + port,
        "LATCHKEY_S3_ACCESS_KEY",
        "access",
        "LATCHKEY_S3_SECRET_KEY",
        "secret");
  }

  /**
   * The objects under a prefix, or the unfinished uploads under {@code .uploads}, by its own list.
   */
  public List<String> list(String prefix) {
    Reply reply =
        at(filerPort)
            .with("Accept", "application/json")
            .get("/buckets/" + BUCKET + "/" + prefix + "/");
    return reply.status() == 404
        ? List.of()
        : reply.expect(200).json().findValuesAsText("FullPath");
  }

  /** A bucket is a folder of the filer's, so writing into it makes it. */
  private boolean isReady() {
    try {
      return at(port).get("/").status() == 403
          && at(filerPort)
                  .send("PUT", "/buckets/" + BUCKET + "/ready", "text/plain", "yes")
                  .status()
              == 201;
    } catch (UncheckedIOException notListening) {
      return false;
    }
  }

  private static Http at(int port) {
    return new Http(URI.create("http://127.0.0.1:" + port));
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
