package dev.latchkey.server.goods.jobs.runs;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.harness.JobTest;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bson.Document;
import org.junit.jupiter.api.Test;

@QuarkusTest
class RunTest extends JobTest {
  @Inject Database database;

  @Test
  void theStatesMoveForwardAndOnlyTheBuyerGetsTheResult() {
    String id = quote("My essay").text("id");
    List<String> states = new ArrayList<>();
    Runnable look = () -> states.add(http.get("/api/v1/quotes/" + id).text("status"));
    look.run();
    Placed order = order(id);
    look.run();
    claim().expect(204);
    assertThat(jobOf(order).outcome()).isEqualTo("409 order_not_paid");
    pay(order.no());
    look.run();
    Reply claimed = claim();
    look.run();
    report(claimed, "progress", Map.of("percent", 40, "message", "Reading")).expect(200);
    assertThat(jobOf(order).text("percent") + jobOf(order).text("message")).isEqualTo("40Reading");
    String result = "Grade: A. ".repeat(200_000);
    report(claimed, "complete", Map.of("result", result)).expect(200);
    report(claimed, "complete", Map.of("result", "Grade: F")).expect(200);
    look.run();

    assertThat(states).containsExactly("quoted", "paying", "paid", "processing", "completed");
    assertThat(jobOf(order).text("result")).isEqualTo(result);
    assertThat(report(claimed, "fail", Map.of()).outcome()).isEqualTo("409 job_taken");
    assertThat(report(claimed, "progress", Map.of("percent", 1)).outcome())
        .isEqualTo("409 job_taken");
    assertThat(tryToOrder(id).outcome()).isEqualTo("409 quote_closed");
    assertThat(awaitMail(email, 2).get(1).text())
        .contains("done", order.token())
        .doesNotContain("Grade");
    http.bearer(paidJob("Another").token())
        .get("/api/v1/orders/" + order.no() + "/job")
        .expect(401);
    assertThat(
            http.get("/api/v1/quotes/" + id).body()
                + admin.get("/api/v1/admin/orders/" + order.no() + "/job").body())
        .contains("completed")
        .doesNotContain("Grade", "My essay");
  }

  @Test
  void ofFiftyClaimsOneWinsHoweverOftenThePaymentIsReported() throws Exception {
    Placed order = order(quote("My essay").text("id"));
    Machine.race(10, i -> http.get(gateway.noticeUrl(order.no())).expect(200));

    List<Reply> claims =
        Machine.race(
            50,
            i ->
                i % 2 == 0
                    ? claim()
                    : worker.post("/api/v1/jobs/" + order.no() + "-1/claim", "{}"));

    assertThat(claims).filteredOn(reply -> reply.status() == 200).hasSize(1);
    assertThat(claims).extracting(Reply::status).isSubsetOf(200, 204, 409);
    assertThat(
            worker
                .post(
                    "/api/v1/jobs/" + order.no() + "-1/complete",
                    Map.of("claim", "guess", "result", "x"))
                .outcome())
        .isEqualTo("409 job_taken");
  }

  @Test
  void aStalledJobRunsAgainOnlyWhenStaffSaySoAndItsOldWorkerIsShutOut() {
    Placed order = paidJob("My essay");
    Reply stalled = claim();
    String again = "/api/v1/admin/jobs/" + stalled.text("id") + "/run-again";
    admin.post(again, "{}").expect(400);

    world.clock.advance(Duration.ofMinutes(30));
    claim().expect(204);
    assertThat(attention()).contains(stalled.text("id"));
    assertThat(admin.post(again, "{}").text("run")).isEqualTo("2");
    admin.post(again, "{}").expect(400);

    assertThat(attention()).doesNotContain(stalled.text("id"));
    assertThat(report(stalled, "complete", Map.of("result", "old")).outcome())
        .isEqualTo("409 job_taken");
    report(claim(), "complete", Map.of("result", "new")).expect(200);
    assertThat(jobOf(order).text("result")).isEqualTo("new");
  }

  @Test
  void aRefundSettlesAFailedJobAndStopsAWaitingOne() {
    Placed failed = paidJob("First");
    Reply claimed = claim();
    report(claimed, "fail", Map.of("message", "Out of memory")).expect(200);
    assertThat(attention()).contains(claimed.text("id"));
    Placed waiting = paidJob("Second");

    Stream.of(failed, waiting)
        .forEach(
            order ->
                admin
                    .post(
                        "/api/v1/admin/orders/" + order.no() + "/refund", "{\"reason\": \"asked\"}")
                    .expect(200));

    assertThat(attention()).doesNotContain(claimed.text("id"));
    claim().expect(204);
    assertThat(jobOf(failed).outcome()).isEqualTo("409 order_refunded");
  }

  @Test
  void twoPaidOrdersOfOneQuoteRunOnceAndTheOtherGoesToStaff() {
    String id = quote("My essay").text("id");
    Placed first = order(id);
    Placed second = order(id);
    pay(first.no());
    pay(second.no());

    assertThat(claim().text("id")).startsWith(first.no());
    claim().expect(204);
    assertThat(jobOf(second).text("failure")).isEqualTo("paid_twice");
    assertThat(attention()).contains(jobOf(second).text("id"));
  }

  @Test
  void aTextThatDoesNotMatchItsHashIsNotHandedOut() {
    String id = quote("My essay").text("id");
    MongoCollection<Document> texts = database.collection("quote_texts", Document.class);
    Object other =
        Database.byId(texts, quote("Another essay").text("id")).orElseThrow().get("text");
    texts.updateOne(Filters.eq("_id", id), Updates.set("text", other));
    Placed order = order(id);
    pay(order.no());

    claim().expect(204);

    assertThat(jobOf(order).text("failure")).isEqualTo("text_gone");
  }

  private List<String> attention() {
    return admin.get("/api/v1/admin/attention").json().path("jobs").findValuesAsText("id");
  }
}
