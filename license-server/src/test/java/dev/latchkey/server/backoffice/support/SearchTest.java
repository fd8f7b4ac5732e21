package dev.latchkey.server.backoffice.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.harness.BuyerTest;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SearchTest extends BuyerTest {
  @Inject Database database;

  @Test
  void anExactHitDoesNotHideThePaidOrderUnderAMistypedDomain() {
    String name = "slip-" + productId;
    for (String domain : List.of("163.com", "126.com", "aa.cn", "bb.cn", "gg.cn", "qq.com")) {
      order(Map.of("productId", productId, "email", name + "@" + domain, "gateway", "epay"));
    }
    email = name + "@gmai.com";
    Placed paid = bought(Map.of());
    order();
    email = name + "@gmail.com";
    Placed unpaid = order();

    Reply found = search(email);

    assertThat(found.text("exact") + " " + found.text("hits/0/id"))
        .isEqualTo("true " + unpaid.no());
    assertThat(found.text("similar/0/id") + " " + found.text("similar/0/state"))
        .isEqualTo(paid.no() + " paid");
    assertThat(admin.submit("/console/search", Map.of("query", email)).expect(200).body())
        .contains(unpaid.no(), paid.no(), name + "@gmai.com");
    assertThat(page(admin, "/console/customer?focus=" + unpaid.no()).select("#similar a").text())
        .startsWith(name + "@gmai.com");
  }

  @Test
  void theStartOfAnAddressFindsEachOwnerOnce() {
    String start = "start." + productId + "+";
    admin
        .post(
            "/api/v1/admin/licenses",
            Map.of("productId", productId, "email", start + "a@example.com", "count", 120))
        .expect(201);
    email = start + "b@example.com";
    issue("{\"seats\": 1}");
    email = start + "c@example.com";
    order();
    email = start + "d@example.com";
    signInByMail(http);

    assertThat(search(start.toUpperCase(Locale.ROOT)).json().get("hits"))
        .extracting(
            hit -> hit.get("email").asText().replace(start, "") + " " + hit.get("state").asText())
        .containsExactly(
            "a@example.com active",
            "b@example.com active",
            "c@example.com pending",
            "d@example.com account");
    assertThat(admin.submit("/console/search", Map.of("query", start)).expect(200).body())
        .contains("Only an account");
    assertThat(search(start.replace("start.", "star..")).json().get("hits")).isEmpty();
  }

  @Test
  void anAddressIsFoundInWhateverWasPastedAroundIt() {
    Placed order = order();

    for (String form :
        List.of(
            "Li Lei <%s>",
            "\"李雷\"＜%s＞",
            "mailto:%s?subject=help",
            "From: Li <%s> To: shop@example.org",
            "我的邮箱是%s，请查一下。",
            "邮箱：%s。",
            "'%s';",
            "(%s)",
            "Write to %s.")) {
      Reply found = search(form.formatted(email));
      assertThat(found.text("exact") + " " + found.text("hits/0/id"))
          .as(form)
          .isEqualTo("true " + order.no());
    }
    assertThat(search(email.replace("@", " ＠ ")).text("hits/0/id")).isEqualTo(order.no());
  }

  @Test
  void everyReplacedCodeLeadsStaffToItsLicenseAndUnlocksNothing() {
    String first = buy();
    String id = search(first).text("hits/0/id");
    String second = replace(id);
    String third = replace(id);

    for (String dead : List.of(first, second)) {
      Reply found = search("激活码：" + dead.toLowerCase(Locale.ROOT));
      assertThat(found.text("replacedCode") + " " + found.text("hits/0/id"))
          .isEqualTo("true " + id);
      assertThat(admin.submit("/console/search", Map.of("query", dead)).body())
          .contains("was replaced", email)
          .doesNotContain(third);
      assertThat(call("activate", dead, "pc").outcome()).isEqualTo("404 code_unknown");
      assertThat(
              Database.byId(database.collection("licenses", BsonDocument.class), id)
                  .orElseThrow()
                  .toJson())
          .doesNotContain(dead, ActivationCode.of(dead).canonical());
    }
    assertThat(search(third).text("replacedCode")).isEqualTo("false");
  }

  private String replace(String id) {
    return admin
        .post("/api/v1/admin/licenses/" + id + "/replace", Map.of())
        .expect(200)
        .text("code");
  }

  private Reply search(String query) {
    return admin.post("/api/v1/admin/search", Map.of("query", query)).expect(200);
  }
}
