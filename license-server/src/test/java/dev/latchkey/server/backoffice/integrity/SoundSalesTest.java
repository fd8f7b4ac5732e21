package dev.latchkey.server.backoffice.integrity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Lengthy;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.bson.Document;
import org.junit.jupiter.api.Test;

/** What the check must let pass. */
@QuarkusTest
@Lengthy
class SoundSalesTest extends IntegrityFixture {
  @Test
  void soundSalesAndWorkUnderWayRaiseNoAlarm() throws Exception {
    own.add(account);
    for (Supplier<Placed> goods :
        List.<Supplier<Placed>>of(
            this::license, this::credits, this::plan, this::job, this::upgrade)) {
      assertThat(read(goods.get()).text("status")).isEqualTo("paid");
      refund(goods.get(), "{\"reason\": \"asked\"}");
      refund(goods.get(), "{\"reason\": \"asked\", \"amount\": \"3.00\"}");
    }
    for (Map<String, ?> several :
        List.of(
            Map.of("quantity", 3, "gift", Map.of("email", "friend-" + email)),
            Map.of("quantity", 3, "separateCodes", true),
            Map.of("quantity", 3, "productId", pack(100, 10)))) {
      refund(noted(bought(several)), "{\"reason\": \"asked\", \"amount\": \"10.00\"}");
    }
    spend(5).expect(200);
    hold(7);
    own.add(order().no());
    Placed withdrawn = noted(order());
    String entry = "/api/v1/admin/orders/" + withdrawn.no();
    admin
        .post(entry + "/mark-paid", Map.of("reason", "seen", "tradeNo", "T" + withdrawn.no()))
        .expect(200);
    admin.post(entry + "/hand-entry/withdraw", Map.of("reason", "not seen")).expect(200);
    http.get(gateway.noticeUrl(withdrawn.no(), Map.of("trade_no", "T" + withdrawn.no())))
        .expect(200);
    own.add(history(withdrawn).text("continuedAs"));
    for (Placed mistyped : List.of(noted(buyFor(stranger(), null, pack(100, 10))), plan())) {
      admin
          .post(
              "/api/v1/admin/orders/" + mistyped.no() + "/resend",
              Map.of("email", "right-" + email))
          .expect(200);
    }
    Placed undelivered = license();
    remove("licenses", "L" + undelivered.no());
    markUnderWay(undelivered);
    Placed betweenTwoSteps = license();
    Document late = remove("licenses", "L" + betweenTwoSteps.no());

    IntegrityChecker.Result result = inspect(() -> records("licenses").insertOne(late));
    assertThat(ownFlaws(result)).isEmpty();
    assertThat(result.underWay()).isPositive();
  }

  @Test
  void salesThatNoGatewayTookRaiseNoAlarm() throws Exception {
    String number = "N-" + productId;
    for (String total : List.of("0", "20")) {
      own.add(
          admin
              .post(
                  "/api/v1/admin/orders",
                  Map.of(
                      "productId",
                      productId,
                      "email",
                      email,
                      "price",
                      Map.of("amount", total, "currency", "CNY")))
              .expect(201)
              .text("orderNo"));
    }
    admin
        .post(
            "/api/v1/admin/orders/" + own.get(1) + "/mark-paid",
            Map.of("reason", "seen", "tradeNo", number))
        .expect(200);
    own.add(
        admin
            .post(
                "/api/v1/admin/outside-sales",
                Map.of(
                    "channel",
                    "paddle",
                    "reference",
                    number,
                    "productId",
                    productId,
                    "email",
                    email,
                    "mail",
                    false,
                    "price",
                    Map.of("amount", "3", "currency", "USD")))
            .expect(201)
            .text("orderNo"));

    assertThat(ownFlaws(inspect(() -> {}))).isEmpty();
  }
}
