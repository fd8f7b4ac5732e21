package dev.latchkey.server.backoffice.licensing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.goods.licenses.trials.Trial;
import dev.latchkey.server.goods.licenses.trials.TrialRepository;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class TrialListTest extends ListFixture {
  @Inject TrialRepository trials;

  private String mine;

  @BeforeEach
  void offerATrial() {
    productId = product("{\"seats\": 2, \"features\": [\"pdf\"], \"trial\": \"P14D\"}");
    mine = "trials?product=" + productId;
  }

  @Test
  void aTrialBecomesASaleWhenItsDeviceActivatesAPurchaseAndStopsBeingOneAfterARefund() {
    String figure = API + "figures/trials?from=" + today();
    JsonNode before = admin.get(figure).json();
    String earlier = buy();
    world.clock.advance(Duration.ofSeconds(1));
    Stream.of("buyer", "colleague", "guest", "browser").forEach(this::start);
    Placed order = bought(Map.of());
    activate(earlier, device("colleague"));
    activate(codes(productId, email, 1).get(0), device("guest"));
    activate(read(order).text("licenseKey"), device("buyer"));

    eventually().until(() -> column(mine + "&status=sold", "device").equals(List.of("buyer")));
    assertThat(column(mine + "&status=sold", "email")).containsExactly(email);
    assertThat(column(mine + "&status=activated", "device")).containsOnly("colleague", "guest");
    assertThat(column(mine + "&status=running", "device")).containsExactly("browser");
    assertThat(column(mine + "&status=unsold", "device")).hasSize(3);
    JsonNode after = admin.get(figure).json();
    assertThat(after.get("started").asInt()).isEqualTo(before.get("started").asInt() + 4);
    assertThat(after.get("sold").asInt()).isEqualTo(before.get("sold").asInt() + 1);
    assertLeadsToItsRecords("trials");
    assertLeadsToItsRecords("trials?from=" + today().minusDays(200));

    refund(order);
    assertThat(column(mine + "&status=sold", "device")).isEmpty();
    assertThat(admin.get(figure).json().get("sold")).isEqualTo(before.get("sold"));
  }

  @Test
  void aSaleThatACrashLostIsNotedAtTheNextCheckIn() {
    Trial trial = trials.get(start("pc"));
    String code = buy();
    activate(code, device("pc"));
    eventually().until(() -> column(mine, "state").equals(List.of("sold")));
    trials.collection().updateOne(Filters.eq("_id", trial.id()), Updates.unset("activation"));

    world.clock.advance(Duration.ofDays(1));
    call("validate", code, device("pc")).expect(200);
    eventually().until(() -> column(mine, "state").equals(List.of("sold")));
  }

  @Test
  void anEndedTrialIsExtendedOnceHoweverOftenTheFormIsSent() throws Exception {
    String id = start("pc");
    world.clock.advance(Duration.ofDays(20));
    assertThat(ask("pc").outcome()).isEqualTo("403 trial_ended");
    assertThat(column(mine + "&status=ended", "id")).containsExactly(id);

    Http support = staff("support").http();
    Document page = page(support, "/console/trials/" + id);
    Http tab = support.with("If-Match", page.select("#extend").attr("data-revision"));
    LocalDate through = LocalDate.parse(page.select("[name=through]").val());
    assertThat(through).isEqualTo(today().plusDays(7));
    assertThat(Machine.race(4, i -> extend(tab, id, through).status())).containsOnlyOnce(200);
    assertThat(extend(tab, id, through.plusDays(1)).text("code")).isEqualTo("edit_conflict");
    assertThat(extend(admin, id, through).text("hint")).contains("already runs through " + through);
    assertThat(page(support, "/console/trials/" + id).select(".timeline li").eachText())
        .singleElement()
        .asString()
        .endsWith("from " + today().minusDays(6) + " to " + through + ". Reason: <b>ill</b>");

    world.clock.advance(Duration.ofDays(6));
    assertThat(ask("pc").expect(200).claims().get("exp").asLong())
        .isEqualTo(Instant.parse(through + "T15:59:59Z").getEpochSecond());
  }

  @Test
  void anExtensionNeedsThePermissionAReasonAndADayWithinAYear() {
    String id = start("pc");
    Http finance = staff("finance").http();
    assertThat(page(finance, "/console/trials/" + id).select("#extend")).isEmpty();
    extend(finance, id, today().plusDays(30)).expect(403);
    extend(admin, "Tnone", today().plusDays(30)).expect(404);
    assertThat(Stream.of(-1, 13, 366).map(days -> extend(admin, id, today().plusDays(days))))
        .allSatisfy(reply -> assertThat(reply.expect(400).text("field")).isEqualTo("through"));
    assertThat(
            admin
                .post(
                    API + "trials/" + id + "/extend", Map.of("through", today().plusDays(30) + ""))
                .text("field"))
        .isEqualTo("reason");
    extend(admin, id, today().plusDays(365)).expect(200);
  }

  @Test
  void aMachineThatFitsTwoTrialsKeepsTheOneThatWasExtended() {
    String first = ask("pc", "uuid:a" + email).claims().get("sub").asText();
    world.clock.advance(Duration.ofDays(1));
    ask("pc", "uuid:b" + email).expect(200);
    assertThat(column(mine, "id")).hasSize(2);

    extend(admin, first, today().plusDays(30)).expect(200);
    assertThat(ask("pc").claims().get("sub").asText()).isEqualTo(first);
  }

  @Test
  void aTrialIsFoundByItsDeviceAndAnOlderOneGetsItsNameBack() {
    String id = start("Li (PC)");
    start("other");
    assertThat(List.of("li (p", device("Li (PC)"), id))
        .allSatisfy(
            text ->
                assertThat(column(mine + "&device=" + WebLink.escape(text), "id"))
                    .containsExactly(id));

    Trial stored = trials.get(id);
    trials
        .collection()
        .updateOne(
            Filters.eq("_id", stored.id()),
            Updates.combine(Updates.unset("start"), Updates.unset("deviceName")));
    assertThat(page(staff("support").http(), "/console/" + mine).select("table").text())
        .contains("Unnamed device", "Not recorded");
    assertThat(column(mine + "&to=" + today(), "device")).containsExactly("other");
    start("Li (PC)");
    assertThat(column(mine, "device")).containsOnly("Li (PC)", "other");
  }

  private String device(String name) {
    return name + "-of-" + email;
  }

  private String start(String name) {
    return ask(name).expect(200).claims().get("sub").asText();
  }

  private Reply ask(String name, String... components) {
    return http.post(
        "/api/v1/trials",
        Map.of(
            "app",
            "app",
            "device",
            Map.of("id", device(name), "name", name, "components", List.of(components))));
  }

  private static Reply extend(Http staff, String id, LocalDate through) {
    return staff.post(
        API + "trials/" + id + "/extend",
        Map.of("through", through.toString(), "reason", "<b>ill</b>"));
  }
}
