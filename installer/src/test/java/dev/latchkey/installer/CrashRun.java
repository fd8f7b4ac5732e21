package dev.latchkey.installer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.ReplicaSet;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** A shop in business, whose processes are killed. The seed picks the visits and the moments. */
final class CrashRun implements AutoCloseable {
  /** The sandbox's gateway remembers 10,000 orders. */
  static final int MAX_KILLS = 500;

  private static final int CUSTOMERS = 8;
  private static final int VISITS_PER_KILL = 12;
  private static final int ANSWERS_PER_VISIT = 5;

  final CrashServers servers;
  final CrashBook book = new CrashBook();
  final CrashAudit audit;

  private final Sandbox sandbox;
  private final CrashCustomers customers;
  private final Random random;
  private final ExecutorService threads = Executors.newFixedThreadPool(CUSTOMERS);
  private final List<Future<?>> visits = new ArrayList<>();
  private int visitCount;
  private int serverKills;
  private int startKills;
  private int primaryKills;

  /** An empty {@code mongodb} is the embedded store. */
  CrashRun(Path folder, String mongodb, int serverCount, long seed) throws IOException {
    random = new Random(seed);
    sandbox = Sandbox.start(new Sandbox.Options(0, URI.create("http://127.0.0.1/"), "app"));
    servers = new CrashServers(folder, sandbox, mongodb, serverCount);
    customers = new CrashCustomers(servers, sandbox.gateway(), book);
    audit = new CrashAudit(servers, sandbox, book);
    try {
      for (int i = 0; i < serverCount; i++) {
        servers.start(i);
      }
      customers.openShop();
    } catch (IOException | RuntimeException | AssertionError e) {
      close();
      throw e;
    }
  }

  /** Returns when these visits and all earlier ones are over. */
  void trade(int count) {
    admit(count);
    for (Future<?> visit : visits) {
      try {
        visit.get();
      } catch (ExecutionException | InterruptedException e) {
        throw new AssertionError("A visit failed", e);
      }
    }
    visits.clear();
  }

  /** Runs {@code latchkey check} with customers coming in all the while. */
  void checkWhileTrading() {
    Future<String> check = threads.submit(audit::checkOnce);
    while (!check.isDone()) {
      trade(4);
    }
    visits.add(check);
    trade(0);
  }

  /** With {@code againWhileStarting}, its next start is cut short as well. */
  void killAServer(boolean againWhileStarting) throws IOException, InterruptedException {
    int victim = random.nextInt(servers.count());
    awaitABusyMoment();
    servers.kill(victim);
    serverKills++;
    if (againWhileStarting) {
      servers.startAndKillAfter(Duration.ofMillis(500 + random.nextInt(2_000)));
      startKills++;
    }
    servers.start(victim);
  }

  void killThePrimary(ReplicaSet database) throws IOException, InterruptedException {
    awaitABusyMoment();
    database.killPrimary();
    primaryKills++;
    database.heal();
  }

  /**
   * Audits, and returns the counts. A {@code patient} audit waits out the leases on mail and the
   * minute before a refund in doubt can be settled; otherwise those may be left waiting.
   */
  String finish(boolean patient) {
    trade(0);
    if (patient) {
      audit.settleRefundsInDoubt();
    }
    // Each server sends one mail at a time, and an election can cut off all of them.
    int cutOffMails = serverKills + startKills + primaryKills * servers.count();
    int repeated = audit.awaitMail(patient ? 0 : cutOffMails);
    assertThat(repeated).as("mails sent again").isLessThanOrEqualTo(cutOffMails);
    String checked = audit.check();
    audit.compareWithTheBook();
    return String.join(
        "\n",
        "  Kills: %d of a busy server, %d of a starting one, %d of the primary"
            .formatted(serverKills, startKills, primaryKills),
        "  Requests repeated: %d cut off, %d after a 5xx"
            .formatted(servers.cutOff.get(), servers.failed.get()),
        "  Acknowledged, and found exactly once: " + book,
        "  Refunds in doubt: %d. Mails sent again: %d"
            .formatted(
                book.refunds.values().stream().filter(refund -> !refund.acknowledged()).count(),
                repeated),
        "  latchkey check: " + checked);
  }

  @Override
  public void close() {
    threads.shutdownNow();
    servers.close();
    sandbox.close();
  }

  /** Counted in answers rather than time, so that a slow machine is no less busy at the kill. */
  private void awaitABusyMoment() throws InterruptedException {
    // Visits that the last kill cut off go on, or fail, first.
    trade(0);
    customers.answers.drainPermits();
    admit(VISITS_PER_KILL);
    int answers = 1 + random.nextInt(VISITS_PER_KILL * ANSWERS_PER_VISIT);
    if (!customers.answers.tryAcquire(answers, 3, TimeUnit.MINUTES)) {
      trade(0);
      throw new AssertionError("The servers stopped answering");
    }
    Thread.sleep(random.nextInt(20));
  }

  private void admit(int count) {
    for (int i = 0; i < count; i++) {
      int number = visitCount++;
      Random own = new Random(random.nextLong());
      visits.add(threads.submit(() -> customers.visit(number, own)));
    }
  }
}
