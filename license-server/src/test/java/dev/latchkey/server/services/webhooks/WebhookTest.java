package dev.latchkey.server.services.webhooks;

import static dev.latchkey.server.harness.WebhookReceiver.ROUTE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.harness.StandInServer.Answer;
import dev.latchkey.server.harness.WebhookReceiver;
import dev.latchkey.server.harness.WebhookReceiver.Hook;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.bson.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Endpoints, the queue and its log. */
@QuarkusTest
class WebhookTest extends ServerTest {
  @Inject WebhookPublisher webhooks;
  @Inject DeliveryQueue queue;
  @Inject Database database;

  private WebhookReceiver receiver;

  @BeforeEach
  void listen() throws IOException {
    receiver = new WebhookReceiver(admin, "job.failed");
  }

  @AfterEach
  void stopListening() {
    receiver.close();
  }

  @Test
  void aTestEventIsSignedAndTheSecretIsShownOnlyOnce() throws IOException {
    test(receiver);
    Hook hook = receiver.await("webhook.test", "ep_");
    assertThat(hook.id()).matches("msg_[0-9a-f]{32}");
    assertThat(Instant.ofEpochSecond(hook.timestamp()))
        .isBetween(world.clock.instant().minusSeconds(60), world.clock.instant());
    awaitLog("0/state", "delivered");

    assertThat(
            List.of(
                admin.get(ROUTE).body(),
                admin.get("/api/v1/admin/audit").body(),
                admin.get(receiver.route.replace("/api/v1/admin", "/console")).expect(200).body(),
                database.collection("webhook_endpoints", Document.class).find().first().toJson(),
                world.log()))
        .noneMatch(text -> text.contains(receiver.secret.substring("whsec_".length())));
  }

  @Test
  void theOldSecretSignsForADayAfterItIsReplaced() {
    String fresh = admin.post(receiver.route + "/secret", "{}").expect(200).text("secret");
    test(receiver);
    Hook during = receiver.await(1).get(0);
    awaitLog("0/state", "delivered");
    world.clock.advance(Duration.ofHours(24));
    test(receiver);
    Hook after = receiver.await(2).get(1);

    assertThat(List.of(during, after)).allMatch(hook -> hook.isSignedWith(fresh));
    assertThat(during.isSignedWith(receiver.secret)).isTrue();
    assertThat(after.isSignedWith(receiver.secret)).isFalse();
  }

  @Test
  void anEventIsQueuedOnceAndOnlyWhereItIsWanted() throws IOException {
    Event early = event("early", world.clock.instant().minusSeconds(60));
    Event event = event("once", world.clock.instant());
    try (WebhookReceiver other = new WebhookReceiver(admin, "job.completed")) {
      IntStream.range(0, 8).parallel().forEach(copy -> webhooks.emit(List.of(early, event)));
      awaitLog("0/state", "delivered");
      webhooks.emit(event);
      turn(false);
      webhooks.emit(event("while off", world.clock.instant()));

      assertThat(receiver.queued("")).containsExactly("job.failed");
      assertThat(receiver.hooks()).hasSize(1);
      assertThat(other.queued("")).isEmpty();
    }
  }

  @Test
  void aFailureIsTriedForDaysThenNeedsAttentionUntilItIsReplayed() throws IOException {
    receiver.answer = () -> Answer.json(500, "<b>down\n");
    Instant began = world.clock.instant();
    test(receiver);
    List<Duration> gaps = new ArrayList<>();
    for (int attempt = 0; attempt < 23; attempt++) {
      Reply log = awaitLog("0/attempts/" + attempt + "/status", "500");
      Instant next = Instant.parse(log.text("deliveries/0/nextAttemptAt"));
      gaps.add(
          Duration.between(
              Instant.parse(log.text("deliveries/0/attempts/" + attempt + "/at")), next));
      world.clock.advance(Duration.between(world.clock.instant(), next).abs());
      queue.worker.wake();
    }
    awaitLog("0/state", "failed");
    assertThat(gaps.subList(2, 13)).isSorted();
    assertThat(Duration.between(began, world.clock.instant()).toHours()).isBetween(70L, 80L);
    assertThat(troubles().path(0).path("failed").asInt()).isEqualTo(1);
    assertThat(staff("support").http().get("/console").body())
        .contains("failed-webhooks")
        .doesNotContain("in-the-url");
    assertThat(world.log()).contains("failed on attempt 24").doesNotContain("in-the-url");
    assertThat(admin.get(receiver.route.replace("/api/v1/admin", "/console")).body())
        .contains("&lt;b&gt;down");

    receiver.answer = () -> Answer.json(204, "");
    admin.post(receiver.route + "/failed/replay", "{}").expect(204);
    awaitLog("0/state", "delivered");
    assertThat(troubles()).isEmpty();
    assertThat(receiver.hooks()).hasSize(25).allMatch(hook -> hook.isSignedWith(receiver.secret));
    assertThat(receiver.hooks().stream().map(hook -> hook.id() + hook.body()).distinct())
        .hasSize(1);
  }

  @Test
  void goneTurnsTheEndpointOff() {
    receiver.answer = () -> Answer.json(410, "");
    test(receiver);
    String delivery = awaitLog("0/state", "failed").text("deliveries/0/id");
    String replay = receiver.route + "/deliveries/" + delivery + "/replay";
    assertThat(admin.get(ROUTE).text("0/state")).isEqualTo("gone");
    assertThat(troubles().path(0).path("gone").asBoolean()).isTrue();
    assertThat(admin.post(replay, "{}").expect(400).text("detail")).contains("Turn it on");
    admin.post(receiver.route + "/failed/dismiss", "{}").expect(204);
    assertThat(troubles()).isEmpty();

    receiver.answer = () -> Answer.json(200, "");
    turn(true);
    admin.post(replay, "{}").expect(204);
    awaitLog("0/state", "delivered");
    admin.post(receiver.route + "/deliveries/none/replay", "{}").expect(404);
  }

  @Test
  void aSlowEndpointHoldsUpNoOtherAndNoMail() throws IOException {
    CompletableFuture<Answer> late = new CompletableFuture<>();
    receiver.answer = late::join;
    try (WebhookReceiver quick = new WebhookReceiver(admin, "job.failed")) {
      webhooks.emit(
          IntStream.range(0, 51).mapToObj(n -> event("slow" + n, world.clock.instant())).toList());
      buy();
      assertThat(quick.await(51)).hasSize(51);
      awaitMail(email, 1);
      assertThat(receiver.hooks().size()).isLessThan(30);
      assertThat(quick.log().text("more")).isEqualTo("true");
      assertThat(admin.get(quick.route + "/deliveries?page=2").json().path("deliveries"))
          .hasSize(1);
    } finally {
      late.complete(Answer.json(200, ""));
    }
  }

  @Test
  void oneServerAtATimeHoldsADeliveryAndADeadOnesLeaseEnds() {
    turn(false);
    EndpointId id = new EndpointId(admin.get(ROUTE).text("0/id"));
    webhooks.sendTest(id);
    assertThat(IntStream.range(0, 8).parallel().mapToObj(server -> queue.claim(id)))
        .filteredOn(Optional::isPresent)
        .hasSize(1);

    turn(true);
    world.clock.advance(Duration.ofSeconds(45));
    awaitLog("0/state", "delivered");
    assertThat(receiver.hooks()).hasSize(1);
  }

  @Test
  void anOldDeliveryIsPurgedAndItsEventIsNotQueuedAgain() {
    Event old = event("old", world.clock.instant());
    webhooks.emit(old);
    awaitLog("0/state", "delivered");
    world.clock.advance(Duration.ofDays(29));
    test(receiver);
    awaitLog("0/state", "delivered");
    world.clock.advance(Duration.ofHours(25));

    eventually().until(() -> !receiver.queued("").contains("job.failed"));
    webhooks.emit(old);
    assertThat(receiver.queued("")).contains("webhook.test").doesNotContain("job.failed");
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    String url = receiver.url();
    assertThat(refusal(url)).contains("at least one event");
    assertThat(refusal(url, "order.payed")).contains("order.paid, order.refunded");
    assertThat(refusal(url + "#part", "order.paid")).contains("# part");
    assertThat(refusal(url + "a".repeat(2_000), "order.paid")).contains("2000");
    admin.put(receiver.route, Map.of("url", "no", "events", List.of("order.paid"))).expect(400);
    admin.get(receiver.route + "/deliveries?page=x").expect(400);

    Map<String, Object> body = Map.of("url", url, "events", List.of("job.failed"));
    List<String> made =
        IntStream.range(0, 14)
            .parallel()
            .mapToObj(n -> admin.post(ROUTE, body))
            .filter(reply -> reply.status() == 201)
            .map(reply -> reply.text("id"))
            .toList();
    String overLimit = refusal(url, "order.paid");
    made.forEach(id -> admin.send("DELETE", ROUTE + "/" + id, "application/json", "").expect(204));
    assertThat(made).hasSize(9);
    assertThat(overLimit).contains("at most 10");
  }

  private String refusal(String url, String... types) {
    return admin
        .post(ROUTE, Map.of("url", url, "events", List.of(types)))
        .expect(400)
        .text("detail");
  }

  private static Event event(String cause, Instant at) {
    return new Event(EventType.JOB_FAILED, cause, at, new Payload.OfJob(cause, "1", "论文", 1, null));
  }

  private void test(WebhookReceiver to) {
    admin.post(to.route + "/test", "{}").expect(204);
  }

  private void turn(boolean on) {
    admin
        .put(
            receiver.route,
            Map.of("url", receiver.url(), "events", List.of("job.failed"), "on", on))
        .expect(200);
  }

  private JsonNode troubles() {
    return admin.get("/api/v1/admin/attention").expect(200).json().path("webhooks");
  }

  private Reply awaitLog(String path, String value) {
    return eventually()
        .pollInterval(Duration.ofMillis(25))
        .until(receiver::log, log -> log.json().at("/deliveries/" + path).asText().equals(value));
  }
}
