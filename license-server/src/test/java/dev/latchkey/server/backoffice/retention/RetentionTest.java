package dev.latchkey.server.backoffice.retention;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.testing.Lengthy;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bson.Document;
import org.bson.conversions.Bson;
import org.junit.jupiter.api.Test;

/** Records are backdated, since two years on the shared clock would age every other test's too. */
@QuarkusTest
@Lengthy
class RetentionTest extends ServerTest {
  @Inject Database database;

  @Test
  void oldLogsGoAndANoticeThatComesAgainStillGrantsNothing() {
    Placed old = order();
    Placed recent = order();
    pay(old.no()).expect(200);
    pay(recent.no()).expect(200);
    String code = read(old).text("licenseKey");
    call("activate", code, "pc").expect(200);
    admin.post("/api/v1/admin/orders/" + old.no() + "/resend", "{}");
    admin.post("/api/v1/admin/orders/" + recent.no() + "/resend", "{}");
    awaitMail(email, 4);
    Bson seats = Filters.in("license", ids("licenses", Filters.eq("owner", email)));
    backdate("notices", Filters.eq("orderNo", old.no()), "at", 731);
    backdate("notices", Filters.eq("orderNo", recent.no()), "at", 729);
    backdate("audit", Filters.eq("target", old.no()), "at", 731);
    backdate("audit", Filters.eq("target", recent.no()), "at", 729);
    backdate("seat_events", seats, "at", 731);
    backdate("mails", Filters.eq("to", email), "dueAt", 731);

    awaitPurge();

    assertThat(ids("notices", Filters.eq("orderNo", old.no()))).isEmpty();
    assertThat(ids("audit", Filters.eq("target", old.no()))).isEmpty();
    assertThat(ids("seat_events", seats)).isEmpty();
    assertThat(ids("notices", Filters.eq("orderNo", recent.no()))).isNotEmpty();
    assertThat(ids("audit", Filters.eq("target", recent.no()))).isNotEmpty();
    http.get(gateway.noticeUrl(old.no())).expect(200);
    assertThat(read(old).text("licenseKey")).isEqualTo(code);
    assertThat(ids("licenses", Filters.eq("owner", email))).hasSize(2);
    assertThat(ids("mails", Filters.eq("to", email))).hasSize(4).contains("order-" + old.no());
    call("validate", code, "pc").expect(200);
  }

  @Test
  void aNoticeThatNeedsAttentionStays() {
    Placed order = order();
    gateway.pay(order.no());
    http.get(
        URI.create(gateway.noticeUrl(order.no()).toString().replaceFirst("sign=\\w+", "sign=0")));
    Bson forged = Filters.and(Filters.eq("orderNo", order.no()), Filters.exists("open"));
    backdate("notices", forged, "at", 731);

    awaitPurge();

    assertThat(ids("notices", forged)).hasSize(1);
    documents("notices").updateMany(forged, Updates.unset("open"));
  }

  @Test
  void mailThatWasAskedForGoesOnceItIsSentAndAMonthOld() {
    buy();
    for (int i = 0; i < 3; i++) {
      http.submit("/recover", Map.of("email", email));
    }
    Bson sent = Filters.and(Filters.eq("topic", email), Filters.eq("state", "SENT"));
    List<String> mails = eventually().until(() -> ids("mails", sent), found -> found.size() == 3);
    Bson failed = Filters.eq("_id", mails.get(2));
    backdate("mails", Filters.eq("_id", mails.get(0)), "dueAt", 31);
    backdate("mails", Filters.eq("_id", mails.get(1)), "dueAt", 29);
    backdate("mails", failed, "dueAt", 31);
    documents("mails").updateOne(failed, Updates.set("state", "UNDELIVERABLE"));

    awaitPurge();

    assertThat(ids("mails", Filters.eq("topic", email)))
        .containsExactlyInAnyOrder(mails.get(1), mails.get(2));
    documents("mails").deleteOne(failed);
  }

  @Test
  void expiredCodesAndSessionsGoAndOthersStay() {
    Staff leaving = staff("support");
    Staff staying = staff("support");
    String invited = "invited-" + email;
    admin.post("/api/v1/admin/staff", Map.of("email", invited, "role", "support")).expect(201);
    for (int i = 0; i < 4; i++) {
      http.post("/api/v1/sign-in/code", Map.of("email", email)).expect(200);
    }
    List<String> sessions = ids("account_sessions", Filters.empty());
    for (String device : List.of("one", "two")) {
      http.post(
              "/api/v1/sign-in/device",
              Map.of("app", "app", "device", Map.of("id", device + email)))
          .expect(200);
    }
    List<String> devices = ids("account_sessions", Filters.nin("_id", sessions));
    backdate("account_sessions", Filters.eq("_id", devices.get(0)), "expiresAt", 0);
    backdate("sessions", Filters.eq("email", leaving.email()), "expiresAt", 0);
    backdate("invitations", Filters.eq("email", invited), "expiresAt", 0);
    assertThat(ids("sign_in_codes", Filters.empty())).isNotEmpty();
    assertThat(ids("shared_sign_in_codes", Filters.empty())).isNotEmpty();

    awaitPurge();

    assertThat(ids("sign_in_codes", Filters.empty())).isEmpty();
    assertThat(ids("shared_sign_in_codes", Filters.empty())).isEmpty();
    assertThat(ids("invitations", Filters.eq("email", invited))).isEmpty();
    assertThat(ids("sessions", Filters.eq("email", leaving.email()))).isEmpty();
    assertThat(ids("account_sessions", Filters.in("_id", devices))).containsExactly(devices.get(1));
    staying.http().get("/console/account").expect(200);
  }

  @Test
  void theTimeIsASetting() {
    Instant now = Instant.parse("2030-01-31T00:00:00Z");
    assertThat(new RetentionPolicy(new Environment(Map.of("LATCHKEY_LOG_DAYS", "30"))).at(now))
        .contains(
            new RetentionPolicy.Expired(
                "audit", Filters.lt("at", Instant.parse("2030-01-01T00:00:00Z"))));
    assertThatThrownBy(() -> new RetentionPolicy(new Environment(Map.of("LATCHKEY_LOG_DAYS", "0"))))
        .hasMessageContaining("from 30 to 36500");
  }

  /** Two rounds, since one that is under way may have passed the other collections already. */
  private void awaitPurge() {
    MongoCollection<Document> purgedLast = documents("limits");
    Bson planted = Filters.eq("expiresAt", Instant.EPOCH);
    for (int round = 0; round < 2; round++) {
      purgedLast.insertMany(
          IntStream.rangeClosed(0, RetentionWorker.BATCH)
              .mapToObj(i -> new Document("expiresAt", Instant.EPOCH))
              .toList());
      world.clock.advance(Duration.ofHours(1));
      eventually().until(() -> purgedLast.countDocuments(planted) == 0);
    }
  }

  private void backdate(String collection, Bson filter, String field, int days) {
    Instant then = world.clock.instant().minus(Duration.ofDays(days));
    assertThat(documents(collection).updateMany(filter, Updates.set(field, then)).getMatchedCount())
        .as(collection)
        .isPositive();
  }

  private List<String> ids(String collection, Bson filter) {
    return documents(collection).find(filter).map(d -> d.getString("_id")).into(new ArrayList<>());
  }

  private MongoCollection<Document> documents(String collection) {
    return database.collection(collection, Document.class);
  }
}
