package dev.latchkey.server.ui.portal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.harness.BuyerTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

@QuarkusTest
class TeamTest extends BuyerTest {
  private static final String OWNED = "/api/v1/owner/licenses";

  @Test
  void aTeamsOwnerFreesSeatsWithoutTheLimitThatAPersonalLicenseKeeps() {
    String personal = issue("{\"seats\": 3}");
    Http owner = signInByMail(http);
    String path = OWNED + "/" + owner.get(OWNED).text("0/id");
    assertThat(IntStream.range(0, 4).mapToObj(i -> passOn(personal, owner, path).status()).toList())
        .containsExactly(200, 200, 200, ErrorCode.RELEASE_LIMIT_REACHED.status());

    Placed order = bought(Map.of("quantity", 2));
    String team = read(order).text("licenseKey");
    for (int i = 0; i < 5; i++) {
      passOn(team, owner, OWNED + "/L" + order.no()).expect(200);
    }
    assertThat(call("devices", team, "pc").text("releasesLeft")).isEqualTo("3");

    assertThat(seatOn(team, "member", http).get(OWNED).outcome()).isEqualTo("403 forbidden");
    admin.get(OWNED).expect(401);
    email = "other." + email;
    buy();
    Http other = signInByMail(http);
    other.get(path).expect(404);
    other.post(path + "/rules", Map.of("ownerFreesSeats", true)).expect(404);
  }

  @Test
  void aNameOutlastsLeasesAndNewHardwareAndShowsEverywhere() {
    String code = issue("{\"seats\": 5, \"lease\": \"PT10M\"}");
    call("activate", code, "laptop").expect(200);
    Http browser = signIn();
    String path = page(browser).select("a.manage").attr("href");
    String seat = page(browser, path).select("[name=seat]").val();

    submit(browser, path + "/name", Map.of("seat", seat, "name", "x".repeat(61))).expect(400);
    browser.submit(path + "/name", Map.of("seat", seat, "name", "forged")).expect(403);
    submit(browser, path + "/name", Map.of("seat", seat, "name", " 小王 <b> ")).expect(303);
    call("validate", code, "laptop").expect(200);
    http.post(
            "/api/v1/licenses/validate",
            Map.of(
                "app",
                "app",
                "key",
                code,
                "nonce",
                "n",
                "device",
                Map.of(
                    "id",
                    "laptop",
                    "name",
                    "ThinkPad",
                    "components",
                    List.of("disk:" + "a".repeat(32)))))
        .expect(200);

    assertThat(call("devices", code, "other").body()).contains("小王 <b>");
    assertThat(page(admin, "/console/customer?email=" + email).text()).contains("小王 <b>");
    assertThat(page(browser, path + "?q=thinkp").select(".seat").text())
        .contains("小王 <b>", "ThinkPad");
    assertThat(page(browser, path + "?q=nobody").select(".seat")).isEmpty();
    submit(browser, path + "/name", Map.of("seat", seat, "name", "")).expect(303);
    assertThat(call("devices", code, "other").body()).contains("ThinkPad").doesNotContain("小王");
    submit(browser, path + "/free", Map.of("seat", seat)).expect(303);
    submit(browser, path + "/free", Map.of("seat", seat)).expect(400);
  }

  @Test
  void theOwnerCanStopMembersFromFreeingEachOther() {
    String code = issue("{\"seats\": 5}");
    call("activate", code, "annas-laptop").expect(200);
    call("activate", code, "bos-laptop").expect(200);
    Http browser = signIn();
    String path = page(browser).select("a.manage").attr("href");
    String annas = page(browser, path).select("[name=seat]").val();
    Map<String, Object> free =
        Map.of("app", "app", "key", code, "device", Map.of("id", "bos-laptop"), "seatId", annas);
    Map<String, String> old =
        Map.of("licenseKey", code, "deviceId", "bos-laptop", "targetDeviceId", "annas-laptop");

    submit(browser, path + "/rules", Map.of("ownerFreesSeats", "true")).expect(303);

    assertThat(call("devices", code, "bos-laptop").text("ownerFreesSeats")).isEqualTo("true");
    assertThat(http.post("/api/v1/licenses/devices/free", free).outcome())
        .endsWith("owner_frees_seats");
    assertThat(http.post("/api/device-management", old).body()).contains("所有者");
    assertThat(
            List.of(
                http.post("/api/activate-license", old),
                http.get("/api/device-management?deviceId=bos-laptop&licenseKey=" + code)))
        .allSatisfy(
            reply ->
                assertThat(reply.expect(200).body())
                    .contains("bos-laptop")
                    .doesNotContain("annas-laptop"));
    assertThat(call("deactivate", code, "bos-laptop").status()).isLessThan(300);
    assertThat(page(browser, path).select(".seat")).hasSize(1);

    submit(browser, path + "/rules", Map.of("ownerFreesSeats", "false")).expect(303);
    http.post("/api/v1/licenses/devices/free", free).expect(200);
  }

  @Test
  void manyCodesOfOneOrderHideNeitherAnOlderLicenseNorEachOther() {
    String older = buy();
    admin
        .put(
            "/api/v1/admin/products/seats-" + productId,
            """
            {"app": "app", "name": {"zh": "加席位", "en": "One more seat"}, "prices": {"CNY": "5"},
             "change": {"of": ["%s"], "seats": 1}}"""
                .formatted(productId))
        .expect(200);
    Placed order = bought(Map.of("quantity", 60, "separateCodes", true));
    Http browser = signIn();

    Document front = page(browser);
    assertThat(front.select(".license")).hasSize(6);
    assertThat(front.text()).contains(older, "You have 61 licenses", "× 60");
    assertThat(page(stranger(), front.select(".changes a").attr("href")).text())
        .contains("One more seat");
    assertThat(page(browser, front.select("a.receipt").attr("href")).text()).contains(order.no());
    Document first = page(browser, "/portal/licenses");
    List<String> codes = new ArrayList<>(first.select("#licenses code").eachText());
    codes.addAll(
        page(browser, first.select("[rel=next]").attr("href")).select("#licenses code").eachText());
    assertThat(codes).hasSize(61).doesNotHaveDuplicates();
    assertThat(browser.get("/portal/licenses.csv").body()).contains(codes);
    assertThat(page(browser, "/portal/orders").select("a.receipt")).hasSize(2);
  }

  private Reply passOn(String code, Http owner, String path) {
    call("activate", code, "pc").expect(200);
    return owner.post(path + "/seats/" + owner.get(path).text("devices/0/id") + "/free", "{}");
  }
}
