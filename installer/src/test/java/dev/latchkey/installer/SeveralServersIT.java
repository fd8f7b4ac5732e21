package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.MONGOD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.testing.Http;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.ReplicaSet;
import dev.latchkey.testing.Reply;
import dev.latchkey.testing.Slow;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two servers on a replica set. It is one test, since starting them is most of its time. */
@Slow
@Needs(MONGOD)
class SeveralServersIT {
  @TempDir Path folder;

  @Test
  void theyActAsOneAndOutliveAServerAndThePrimary() throws Exception {
    try (ReplicaSet database = new ReplicaSet(folder.resolve("mongod"));
        CrashRun run = new CrashRun(folder, database.uri("shop"), 2, 3)) {
      Server one = run.servers.get(0);
      Server other = run.servers.get(1);
      run.checkWhileTrading();
      assertThat(run.audit.awaitMail(0)).as("mails sent twice with no kill").isZero();
      aSessionHoldsOnBoth(one, other);
      aRevocationShowsAtOnce(one, other);
      aRepeatWaitsForTheMajority(database, one, other);

      run.killAServer(false);
      run.killThePrimary(database);
      System.out.println(run.finish(false));
    }
  }

  private static void aSessionHoldsOnBoth(Server one, Server other) {
    String link =
        one.admin()
            .post("/api/v1/admin/staff", Map.of("email", "li@example.com", "role", "support"))
            .expect(201)
            .text("link");
    String cookie =
        one.http()
            .with("X-CSRF-Token", "none")
            .post(
                "/console/join",
                Map.of("token", URI.create(link).getFragment(), "password", "correct horse 电池"))
            .expect(204)
            .header("Set-Cookie")
            .split(";", 2)[0];
    Http browser = other.http().with("Cookie", cookie);
    String page = browser.get("/console/account").expect(200).body();
    assertThat(page).contains("li@example.com");

    String csrf =
        Pattern.compile("data-csrf=\"([^\"]+)")
            .matcher(page)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    browser.with("X-CSRF-Token", csrf).post("/console/sign-out", "{}").expect(204);
    one.http().with("Cookie", cookie).get("/api/v1/admin/mails").expect(401);
  }

  private static void aRevocationShowsAtOnce(Server one, Server other) {
    Reply issued =
        one.admin()
            .post(
                "/api/v1/admin/licenses",
                Map.of("productId", "license", "email", "revoked@example.com", "count", 1))
            .expect(201);
    String code = issued.text("keys/0");
    String id =
        one.admin()
            .post("/api/v1/admin/search", Map.of("query", code))
            .expect(200)
            .text("hits/0/id");
    other.call("activate", "app", code, "pc").expect(200);
    other.call("validate", "app", code, "pc").expect(200);
    one.admin()
        .post("/api/v1/admin/licenses/" + id + "/revoke", Map.of("reason", "leaked"))
        .expect(200);
    assertThat(other.call("validate", "app", code, "pc").outcome())
        .isEqualTo("403 license_revoked");
  }

  /** A repeat writes nothing itself, and must not vouch for a write that an election could undo. */
  private static void aRepeatWaitsForTheMajority(ReplicaSet database, Server one, Server other)
      throws InterruptedException {
    String account =
        one.admin().post("/api/v1/accounts", Map.of("externalId", "repeat")).expect(200).text("id");
    String wallet = "/accounts/" + account + "/wallets/pages";
    one.admin()
        .with("Idempotency-Key", "gift")
        .post("/api/v1/admin" + wallet + "/adjust", Map.of("amount", 10, "reason", "gift"))
        .expect(200);
    one.admin().get("/api/v1/admin/accounts/" + account + "/ledger").expect(200);
    List<CompletableFuture<Reply>> spends = new ArrayList<>();
    database.withoutReplication(
        () -> {
          for (Server server : List.of(one, other)) {
            Http caller = server.admin().with("Idempotency-Key", "once");
            spends.add(
                CompletableFuture.supplyAsync(
                    () -> caller.post("/api/v1" + wallet + "/spend", Map.of("amount", 1)),
                    task -> new Thread(task).start()));
            await()
                .alias("no answer without a majority")
                .during(Duration.ofMillis(600))
                .until(() -> spends.stream().noneMatch(CompletableFuture::isDone));
          }
        });
    assertThat(spends).allSatisfy(spend -> assertThat(spend.join().text("balance")).isEqualTo("9"));
  }
}
