package dev.latchkey.installer;

import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Packaged servers on one database, as a load balancer shows them to callers who never give up. */
final class CrashServers implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final String JAVA_OPTS = "-Xmx256m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  /** Calls whose server died before it answered. */
  final AtomicInteger cutOff = new AtomicInteger();

  /** Calls that were answered with a 5xx. */
  final AtomicInteger failed = new AtomicInteger();

  private final Path folder;
  private final Map<String, String> settings;
  private final AtomicReferenceArray<Optional<Server>> running;
  private final AtomicInteger turn = new AtomicInteger();

  /** An empty {@code mongodb} is the embedded store. */
  CrashServers(Path folder, Sandbox sandbox, String mongodb, int count) {
    this.folder = folder;
    settings = Server.settingsFor(sandbox);
    settings.put("MONGODB_URI", mongodb);
    settings.put("LATCHKEY_MASTER_KEY", Base64.getEncoder().encodeToString(new byte[32]));
    settings.put("LATCHKEY_RATE_LIMIT", "off");
    // The repeat of an order that was cut off waits this long for its start at the gateway.
    settings.put("LATCHKEY_CALL_SECONDS", "3");
    settings.put("SMTP_PER_MINUTE", "60000");
    settings.put("JAVA_OPTS", JAVA_OPTS);
    running = new AtomicReferenceArray<>(count);
    IntStream.range(0, count).forEach(index -> running.set(index, Optional.empty()));
  }

  int count() {
    return running.length();
  }

  Server get(int index) {
    return running.get(index).orElseThrow();
  }

  /** On a new port each time: while a server is down, its old one may go to another program. */
  void start(int index) throws IOException {
    running.set(index, Optional.of(Server.start("serve", folder, Machine.freePort(), settings)));
  }

  void kill(int index) {
    running.getAndSet(index, Optional.empty()).ifPresent(Server::close);
  }

  /** A start that may end while the store is being recovered. */
  void startAndKillAfter(Duration time) throws IOException, InterruptedException {
    Map<String, String> all = new HashMap<>(settings);
    all.put("PORT", Integer.toString(Machine.freePort()));
    Program starting = Server.launch("serve", folder, all);
    try {
      Thread.sleep(time.toMillis());
    } finally {
      starting.close();
    }
  }

  /** Makes later starts cheaper, with an archive of the classes that {@code use} loads. */
  void archiveClasses(Runnable use) throws IOException, InterruptedException {
    Path archive = folder.resolve("classes.jsa");
    kill(0);
    settings.put("JAVA_OPTS", JAVA_OPTS + " -XX:ArchiveClassesAtExit=" + archive);
    start(0);
    use.run();
    running.getAndSet(0, Optional.empty()).orElseThrow().program().stop();
    settings.put("JAVA_OPTS", JAVA_OPTS + " -XX:SharedArchiveFile=" + archive);
    start(0);
  }

  /** Runs {@code latchkey check} beside the servers. */
  Program check(String javaLanguage) throws IOException {
    Map<String, String> all = new HashMap<>(settings);
    all.merge("JAVA_OPTS", " -Duser.language=" + javaLanguage, String::concat);
    return Server.launch("check", folder, all);
  }

  /** Repeats a request, at each live server in turn, until one gives a final answer. */
  Reply call(Function<Server, Reply> request) {
    String last = "no server was up";
    for (long end = System.nanoTime() + PATIENCE.toNanos(); System.nanoTime() < end; ) {
      Optional<Server> server = running.get(Math.floorMod(turn.getAndIncrement(), count()));
      try {
        Optional<Reply> reply = server.map(request);
        if (reply.isPresent()) {
          if (reply.get().status() < 500) {
            return reply.get();
          }
          failed.incrementAndGet();
          last = reply.get().body();
        }
      } catch (UncheckedIOException e) {
        cutOff.incrementAndGet();
        last = e.toString();
      }
      if (Thread.currentThread().isInterrupted()) {
        break;
      }
      LockSupport.parkNanos(Duration.ofMillis(30).toNanos());
    }
    throw new AssertionError("A request got no final answer: " + last);
  }

  Reply get(String path) {
    return call(server -> server.admin().get(path)).expect(200);
  }

  @Override
  public void close() {
    IntStream.range(0, count()).forEach(this::kill);
  }
}
