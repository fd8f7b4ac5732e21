package dev.latchkey.server.goods.subscriptions;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Each preview is compared with what paying then does. */
@QuarkusTest
class PlanPreviewTest extends PlanTest {
  @Test
  void anUpgradeSaysThatTheEndComesSoonerAndWhichCreditsLapse() {
    subscribe(yearlyBasic(), email);
    LocalDate oldEnd = through(email);

    String notes = notes(signInByMail(http), premium, "me");
    subscribe(premium, email);

    assertThat(through(email)).isBefore(oldEnd.minusMonths(7));
    assertThat(notes)
        .contains("Premium starts at once and runs through " + through(email))
        .contains("end sooner: on " + through(email) + ", in place of " + oldEnd)
        .contains("lapse when you pay: 600 ", "It brings 1000 ");
    assertThat(balance(email)).isEqualTo("1000");
  }

  @Test
  void aLowerPlanQueuesWithItsOwnDates() {
    subscribe(premium, email);
    LocalDate oldEnd = through(email);

    String notes = notes(signInByMail(http), basic, "me");
    subscribe(basic, email);

    Reply after = subscriptions(email);
    assertThat(
            Stream.of("0/plan", "0/through", "1/plan", "1/from")
                .map(path -> after.text("0/plans/" + path)))
        .containsExactly("Premium", oldEnd.toString(), "Basic", oldEnd.toString());
    assertThat(notes)
        .contains(
            "Basic starts on " + oldEnd + " and runs through " + after.text("0/plans/1/through"))
        .contains("You keep the unspent credits of Premium: 1000 ");
    assertThat(balance(email)).isEqualTo("1000");
  }

  @Test
  void anExtensionAddsAPeriodWhoseCreditsAnUpgradeWouldForgo() {
    subscribe(basic, email);
    LocalDate oldEnd = through(email);
    Http owner = signInByMail(http);

    String notes = notes(owner, basic, "me");
    subscribe(basic, email);

    assertThat(notes).contains("paid through " + through(email) + ", in place of " + oldEnd);
    assertThat(subscriptions(email).json().at("/0/plans")).hasSize(1);
    assertThat(notes(owner, premium, "me")).contains("will not bring their 50 ");
  }

  @Test
  void aTypedAddressOrAccountLearnsNothingAndIsWarned() {
    String ofNobody = notes(http, premium, null);
    subscribe(basic, email);

    assertThat(ofNobody).contains("may end sooner", "Sign in");
    assertThat(List.of(notes(http, premium, null), notes(http, premium, accountOf(email))))
        .containsOnly(ofNobody);
  }

  @Test
  void aCouponOnTheUpgradeBuysNoMoreTime() {
    subscribe(yearlyBasic(), email);
    subscribe(yearlyBasic(), "full-" + email);
    admin.put("/api/v1/admin/coupons/OFF-" + productId, Map.of("percent", 90)).expect(200);

    bought(Map.of("productId", premium, "coupon", "OFF-" + productId));
    subscribe(premium, "full-" + email);

    assertThat(through(email)).isEqualTo(through("full-" + email));
  }

  private String yearlyBasic() {
    admin
        .put(
            "/api/v1/admin/products/" + basic + "-year",
            Map.of(
                "app", "app",
                "name", Map.of("en", "Basic"),
                "prices", prices("180.00"),
                "plan",
                    Map.of("tier", 1, "period", "P1Y", "allowances", Map.of("plan-pages", 600))))
        .expect(200);
    return basic + "-year";
  }

  private String notes(Http buyer, String plan, @Nullable String account) {
    Map<String, String> body = new HashMap<>(Map.of("productId", plan, "email", email));
    if (account != null) {
      body.put("accountId", account);
    }

    return buyer
        .post("/api/v1/prices", body)
        .expect(200)
        .json()
        .path("notes")
        .valueStream()
        .map(JsonNode::asText)
        .collect(Collectors.joining(" "));
  }
}
