package dev.latchkey.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Patience;
import dev.latchkey.testing.S3Server;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/**
 * Prints the figures of large files, for docs/internals/performance.md. It needs nginx and weed.
 */
public final class DownloadBenchmark {
  private static final long SIZE = 2L << 30;
  private static final String RELEASE = "/api/v1/admin/apps/finder/releases/1.1";
  private static final String FILE = "/download/finder/1.1.0/windows-x64/setup.exe";
  private static final int SLOW_DOWNLOADS = 200;
  private static final int ROUNDS = 5;
  private static final Duration SALES = Duration.ofSeconds(20);

  private final Path folder;
  private final Path file;
  private final byte[] hash;

  private DownloadBenchmark(Path folder) throws Exception {
    this.folder = folder;
    this.file = folder.resolve("setup.exe");
    byte[] block = new byte[1 << 20];
    Random random = new Random(1);
    try (DigestOutputStream out =
        new DigestOutputStream(Files.newOutputStream(file), MessageDigest.getInstance("SHA-256"))) {
      for (long written = 0; written < SIZE; written += block.length) {
        random.nextBytes(block);
        out.write(block);
      }
      hash = out.getMessageDigest().digest();
    }
  }

  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("latchkey-benchmark");
    try {
      DownloadBenchmark benchmark = new DownloadBenchmark(folder);
      benchmark.inTheDataFolder();
      benchmark.inS3();
    } finally {
      Machine.deleteTree(folder);
    }
  }

  private void inTheDataFolder() throws Exception {
    int port = Machine.freePort();
    try (Sandbox sandbox =
        Sandbox.start(new Sandbox.Options(0, URI.create("http://127.0.0.1:" + port), "finder"))) {
      Map<String, String> settings = new HashMap<>(Server.settingsFor(sandbox));
      settings.putAll(Server.settingsForLoad(""));
      try (Server server = Server.start("serve", folder.resolve("local"), port, settings)) {
        upAndDown("The data folder", server);
        compareWithNginx(port);
        new CheckoutBenchmark(sandbox, Duration.ZERO).run(port, SALES.multipliedBy(2));
        Callable<String> sales =
            () -> new CheckoutBenchmark(sandbox, Duration.ofSeconds(1)).run(port, SALES);
        System.out.print("Sales alone\n" + sales.call());
        System.out.print(
            "Sales beside "
                + SLOW_DOWNLOADS
                + " slow downloads\n"
                + besideSlowDownloads(port, sales));
        System.out.print("Sales alone again\n" + sales.call());
      }
    }
  }

  private void inS3() throws Exception {
    try (S3Server s3 = new S3Server(folder.resolve("s3"))) {
      Map<String, String> settings = new HashMap<>(s3.settings("files"));
      settings.putAll(Server.settingsForLoad(""));
      try (Server server =
          Server.start("serve", folder.resolve("remote"), Machine.freePort(), settings)) {
        upAndDown("SeaweedFS", server);
      }
    }
  }

  private void upAndDown(String store, Server server) throws Exception {
    server.sell("pro", "{\"seats\": 1}");
    server.admin().put(RELEASE, Map.of("date", "2027-01-01")).expect(200);
    long start = System.nanoTime();
    server
        .admin()
        .send(
            "PUT",
            RELEASE + "/files/setup.exe?platform=windows-x64",
            "application/octet-stream",
            HttpRequest.BodyPublishers.ofFile(file))
        .expect(200);
    double up = (System.nanoTime() - start) / 1e9;
    server.admin().post(RELEASE + "/publish", "{}").expect(200);
    try (DigestInputStream in =
        new DigestInputStream(
            server.http().root().resolve(FILE).toURL().openStream(),
            MessageDigest.getInstance("SHA-256"))) {
      in.transferTo(OutputStream.nullOutputStream());
      if (!Arrays.equals(in.getMessageDigest().digest(), hash)) {
        throw new AssertionError("Other bytes came down");
      }
    }
    System.out.printf("%s: 2 GB went up in %.1f s, and came down whole%n", store, up);
  }

  private void compareWithNginx(int ours) throws Exception {
    int theirs = Machine.freePort();
    Path config =
        Files.writeString(
            folder.resolve("nginx.conf"),
            """
            daemon off; user %s; worker_processes auto; pid nginx.pid; events {}
            http { sendfile on; tcp_nopush on; access_log off; server { listen 127.0.0.1:%d reuseport; root "%s"; } }
            """
                .formatted(System.getProperty("user.name"), theirs, folder));
    List<String> command =
        List.of("nginx", "-p", folder.toString(), "-e", "stderr", "-c", config.toString());
    try (Program nginx = new Program(folder, Map.of(), command)) {
      await()
          .atMost(Patience.LIMIT)
          .ignoreExceptions()
          .until(() -> secondsToFetch(theirs, "/setup.exe", 1) > 0);
      for (int connections : List.of(1, 4)) {
        double ourTime = 0;
        double theirTime = 0;
        for (int round = 0; round < ROUNDS; round++) {
          ourTime += secondsToFetch(ours, FILE, connections);
          theirTime += secondsToFetch(theirs, "/setup.exe", connections);
        }
        double gigabytes = 2.0 * ROUNDS * connections;
        System.out.printf(
            "%d at once: Latchkey %.2f GB/s, nginx %.2f GB/s, %.2f times nginx%n",
            connections, gigabytes / ourTime, gigabytes / theirTime, theirTime / ourTime);
      }
      System.out.print(nginx.output());
    }
  }

  private static double secondsToFetch(int port, String path, int connections) throws Exception {
    long start = System.nanoTime();
    Machine.race(
        connections,
        turn -> {
          try (SocketChannel channel = request(port, path)) {
            ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 20);
            long total = 0;
            for (int count; (count = channel.read(buffer.clear())) >= 0; ) {
              total += count;
            }
            if (total < SIZE) {
              throw new EOFException();
            }
            return total;
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    return (System.nanoTime() - start) / 1e9;
  }

  /** Each takes 50 KB a second. None may be cut off. */
  private static String besideSlowDownloads(int port, Callable<String> work) throws Exception {
    List<SocketChannel> downloads = new ArrayList<>();
    try {
      while (downloads.size() < SLOW_DOWNLOADS) {
        downloads.add(request(port, FILE));
      }
      FutureTask<String> result = new FutureTask<>(work);
      new Thread(result).start();
      ByteBuffer buffer = ByteBuffer.allocate(10_000);
      while (!result.isDone()) {
        for (SocketChannel download : downloads) {
          if (download.read(buffer.clear()) < 0) {
            throw new EOFException();
          }
        }
        Thread.sleep(200);
      }
      return result.get();
    } finally {
      for (SocketChannel download : downloads) {
        download.close();
      }
    }
  }

  private static SocketChannel request(int port, String path) throws IOException {
    SocketChannel channel =
        SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    channel.write(
        UTF_8.encode("GET " + path + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n"));
    return channel;
  }
}
