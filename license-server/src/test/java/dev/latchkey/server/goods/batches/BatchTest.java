package dev.latchkey.server.goods.batches;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.Filters;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.goods.licenses.repository.BulkLicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.harness.WebhookReceiver;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.bson.BsonDocument;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

@QuarkusTest
class BatchTest extends ResellerTest {
  @Inject BatchRepository batches;
  @Inject BulkLicenseRepository inBulk;
  @Inject BatchLoader loader;
  @Inject Database database;

  @Test
  void aKeyGivesOneBatchHoweverOftenItIsSent() throws Exception {
    Http once = keyed(admin);

    List<Issued> replies =
        Machine.race(3, i -> issued(once.post("/api/v1/admin/licenses", batchOf(productId, 5))));

    assertThat(replies).containsOnly(replies.get(0));
    assertThat(admin.get("/api/v1/admin/licenses?email=" + reseller()).body().lines())
        .containsExactlyInAnyOrderElementsOf(replies.get(0).keys())
        .hasSize(5);
    assertThat(once.post("/api/v1/admin/licenses", batchOf(productId, 6)).text("code"))
        .isEqualTo("key_reused");
    assertThat(issue(productId, 5).id()).isNotEqualTo(replies.get(0).id());
  }

  @Test
  void aRetryFinishesWhatACrashCutShort() {
    Http once = keyed(admin);
    Issued first = issued(once.post("/api/v1/admin/licenses", batchOf(productId, 3)));
    database
        .collection("licenses", BsonDocument.class)
        .deleteOne(Filters.eq("_id", first.id() + "-3"));

    assertThat(issued(once.post("/api/v1/admin/licenses", batchOf(productId, 3)))).isEqualTo(first);
    call("activate", first.keys().get(2), "pc").expect(200);
  }

  @Test
  void onlyCodesThatWereNeverUsedAreRevokedAndTheFileSaysWhich() throws Exception {
    try (WebhookReceiver hooks = new WebhookReceiver(admin, "license.revoked", "license.claimed")) {
      Issued batch = issue(productId, 5);
      List<String> keys = batch.keys();
      call("activate", keys.get(0), "pc").expect(200);
      call("deactivate", keys.get(0), "pc").expect(200);
      redeem(signInByMail(http), keys.get(1)).expect(200);
      admin.post("/api/v1/admin/licenses/" + batch.id() + "-2/replace", "{}").expect(200);
      admin.post(batch.route() + "/revoke", Map.of("number", 3, "reason", "leaked")).expect(200);
      assertThat(counts(batch)).isEqualTo("2 2 1");

      assertThat(revokeUnused(batch)).isEqualTo(2);

      assertThat(revokeUnused(batch)).isZero();
      assertThat(call("activate", keys.get(4), "pc").text("code")).isEqualTo("license_revoked");
      assertThat(
              admin
                  .get(batch.route() + "/codes.csv")
                  .expect(200)
                  .body()
                  .replace("\"", "")
                  .replace("\t", "")
                  .lines()
                  .skip(1))
          .containsExactly(
              keys.get(0) + ",active,1,no,no",
              ActivationCode.of(keys.get(1)).masked() + ",active,2,yes,yes",
              keys.get(2) + ",revoked,3,no,no",
              keys.get(3) + ",revoked,4,no,no",
              keys.get(4) + ",revoked,5,no,no");
      assertThat(admin.get("/api/v1/admin/audit?target=" + batch.id()).body())
          .contains("batch_export", "batch_revoke_unused");
      assertThat(hooks.await("license.revoked", batch.id() + "-5").data("state"))
          .isEqualTo("revoked");
      assertThat(hooks.await("license.claimed", batch.id() + "-2").data("email")).isEqualTo(email);
    }
  }

  @Test
  void aCodeThatIsActivatedAfterItWasReadAsUnusedIsNotRevoked() {
    Issued batch = issue(productId, 3);
    Batch stored = batches.get(new BatchId(batch.id()));
    Deque<List<License>> stale = new ArrayDeque<>(List.of(loader.licensesOf(stored)));
    call("activate", batch.keys().get(1), "pc").expect(200);

    int revoked =
        inBulk.revokeAll(
            () ->
                (stale.isEmpty() ? loader.licensesOf(stored) : stale.pop())
                    .stream().filter(license -> stored.stateOf(license) == BatchCode.State.UNUSED));

    assertThat(revoked).isEqualTo(2);

    call("validate", batch.keys().get(1), "pc").expect(200);
    assertThat(counts(batch)).isEqualTo("0 1 2");
  }

  @Test
  void theConsoleListsEveryBatchAndShowsNoWholeCode() {
    Issued first = issue(productId, 2);
    Issued second = issue(pack(10, 0), 3);

    Document list = page(admin, "/console/issue");
    Document one = page(admin, "/console/batches/" + second.id());

    assertThat(list.select("#batch-" + first.id() + " .number").eachText())
        .containsExactly("2", "0", "0");
    assertThat(list.select("#batch-" + second.id() + " a").text()).isEqualTo("March <b>");
    assertThat(list.select("#issue").attr("data-key")).isNotBlank();
    assertThat(one.select("#codes .badge").eachText())
        .containsExactly("Unused", "Unused", "Unused");
    assertThat(one.html()).doesNotContain(second.keys());
    assertThat(admin.submit("/console/search", Map.of("query", second.keys().get(1))).body())
        .contains("/console/batches/" + second.id() + "?code=2");
  }

  @Test
  void whatCannotBeAppliedIsRefused() {
    Map<String, Object> claimableCredits = batchOf(pack(10, 0), 2);
    claimableCredits.put("claimable", true);
    Issued batch = issue(productId, 2);
    admin.post(batch.route() + "/revoke", Map.of("number", 1, "reason", "x")).expect(200);

    assertThat(
            List.of(
                admin.post("/api/v1/admin/licenses", claimableCredits),
                admin.post(batch.route() + "/claimable", Map.of("claimable", true)),
                admin.post(batch.route() + "/revoke", Map.of("number", 1, "reason", "x")),
                admin.post(batch.route() + "/revoke", Map.of("number", 3, "reason", "x")),
                admin.get("/api/v1/admin/batches?page=0")))
        .extracting(Reply::outcome)
        .containsOnly("400 invalid_request");
    assertThat(admin.get("/api/v1/admin/batches/none").outcome()).isEqualTo("404 not_found");
  }
}
