package dev.latchkey.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.condition.OS;

/** A real MongoDB server on loopback, from the {@code mongod} on the PATH. */
public final class Mongod implements AutoCloseable {
  private final Process process;
  private final int port = Machine.freePort();

  public static Mongod withCache(Path folder, double gigabytes)
      throws IOException, InterruptedException {
    return new Mongod(folder, gigabytes);
  }

  public Mongod(Path folder, String... options) throws IOException, InterruptedException {
    this(folder, 0.25, options);
  }

  private Mongod(Path folder, double cacheGigabytes, String... options)
      throws IOException, InterruptedException {
    Files.createDirectories(folder);
    Path log = folder.resolve("mongod.log");
    List<String> command =
        new ArrayList<>(
            List.of(
                Programs.onPath("mongod").orElseThrow().toString(),
                "--dbpath",
                folder.toString(),
                "--bind_ip",
                "127.0.0.1",
                "--port",
                Integer.toString(port),
                "--wiredTigerCacheSizeGB",
                Double.toString(cacheGigabytes)));
    if (!OS.WINDOWS.isCurrentOs()) {
      command.add("--nounixsocket");
    }
    command.addAll(List.of(options));
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    for (int i = 0;
        !new String(Files.readAllBytes(log), UTF_8).contains("Waiting for connections");
        i++) {
      if (i == Patience.LIMIT.toMillis() / 100 || process.waitFor(100, TimeUnit.MILLISECONDS)) {
        close();
        throw new IOException("mongod did not start:\n" + Files.readString(log));
      }
    }
  }

  public String uri(String database) {
    return "mongodb://127.0.0.1:" + port + "/" + database;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
