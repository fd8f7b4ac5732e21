package dev.latchkey.testing;

import com.mongodb.MongoException;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.bson.Document;

/** Three {@code mongod} processes on loopback, which elect a new primary within seconds. */
public final class ReplicaSet implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final List<Member> members = new ArrayList<>();

  public ReplicaSet(Path folder) throws IOException, InterruptedException {
    try {
      for (int i = 0; i < 3; i++) {
        members.add(new Member(Files.createDirectories(folder.resolve("member" + i))));
      }
      List<Document> hosts = new ArrayList<>();
      for (Member member : members) {
        member.awaitStart();
        hosts.add(new Document("_id", hosts.size()).append("host", member.host));
      }
      Document settings =
          new Document("electionTimeoutMillis", 2_000).append("heartbeatIntervalMillis", 500);
      members
          .get(0)
          .run(
              new Document(
                  "replSetInitiate",
                  new Document("_id", "rs").append("members", hosts).append("settings", settings)));
      awaitPrimary();
    } catch (IOException | InterruptedException | RuntimeException e) {
      close();
      throw e;
    }
  }

  public String uri(String database) {
    return members.stream()
        .map(member -> member.host)
        .collect(Collectors.joining(",", "mongodb://", "/" + database + "?replicaSet=rs"));
  }

  /** kill -9. The member stays down until {@link #heal}. */
  public void killPrimary() throws InterruptedException {
    awaitPrimary().kill();
  }

  /** Restarts what was killed, once the others have elected a primary, and lets it rejoin. */
  public void heal() throws IOException, InterruptedException {
    awaitPrimary();
    for (Member member : members) {
      if (!member.process.isAlive()) {
        member.process = member.launch();
        member.awaitStart();
      }
    }
    await(
        "three working members",
        () -> members.stream().allMatch(member -> member.isPrimary() || member.says("secondary")));
  }

  /** While the task runs, writes reach the primary alone, so that losing it would undo them. */
  public void withoutReplication(Runnable task) throws InterruptedException {
    Member primary = awaitPrimary();
    List<Member> others = members.stream().filter(member -> !member.equals(primary)).toList();
    others.forEach(member -> member.run(new Document("fsync", 1).append("lock", true)));
    try {
      task.run();
    } finally {
      others.forEach(member -> member.run(new Document("fsyncUnlock", 1)));
    }
  }

  @Override
  public void close() {
    for (Member member : members) {
      member.client.close();
      member.kill();
    }
  }

  private Member awaitPrimary() throws InterruptedException {
    List<Member> found = new ArrayList<>();
    await("a primary", () -> found.addAll(members.stream().filter(Member::isPrimary).toList()));
    return found.get(0);
  }

  private static void await(String what, BooleanSupplier done) throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!done.getAsBoolean()) {
      if (System.nanoTime() > deadline) {
        throw new IllegalStateException("The replica set did not get " + what);
      }
      Thread.sleep(100);
    }
  }

  private static final class Member {
    final Path folder;
    final int port = Machine.freePort();
    final String host = "127.0.0.1:" + port;
    final MongoClient client;
    Process process;

    Member(Path folder) throws IOException {
      this.folder = folder;
      process = launch();
      client =
          MongoClients.create(
              "mongodb://" + host + "/?directConnection=true&serverSelectionTimeoutMS=2000");
    }

    Process launch() throws IOException {
      return new ProcessBuilder(
              Programs.onPath("mongod").orElseThrow().toString(),
              "--dbpath=" + folder,
              "--bind_ip=127.0.0.1",
              "--port=" + port,
              "--nounixsocket",
              "--replSet=rs",
              "--oplogSize=128",
              "--wiredTigerCacheSizeGB=0.25")
          .redirectErrorStream(true)
          .redirectOutput(folder.resolve("mongod.log").toFile())
          .start();
    }

    void awaitStart() throws IOException, InterruptedException {
      await("a member's answer", () -> !process.isAlive() || hello().isPresent());
      if (!process.isAlive()) {
        throw new IOException(
            "mongod did not start:\n" + Files.readString(folder.resolve("mongod.log")));
      }
    }

    boolean isPrimary() {
      return says("isWritablePrimary");
    }

    boolean says(String role) {
      return hello().filter(reply -> reply.getBoolean(role, false)).isPresent();
    }

    Document run(Document command) {
      return client.getDatabase("admin").runCommand(command);
    }

    void kill() {
      process.destroyForcibly().onExit().join();
    }

    private Optional<Document> hello() {
      try {
        return process.isAlive() ? Optional.of(run(new Document("hello", 1))) : Optional.empty();
      } catch (MongoException e) {
        return Optional.empty();
      }
    }
  }
}
