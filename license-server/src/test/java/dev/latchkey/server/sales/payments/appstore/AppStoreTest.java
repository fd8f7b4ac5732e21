package dev.latchkey.server.sales.payments.appstore;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.server.harness.CreditTest;
import dev.latchkey.testing.Reply;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;

/** A live server that sells a license, a pack and two plans in the App Store. */
@Tag("contract")
abstract class AppStoreTest extends CreditTest {
  AppStoreStandIn apple;
  Map<String, String> settings;

  /** The appAccountToken of {@link #account}. */
  String token;

  @BeforeEach
  void setUpTheStore() {
    apple = new AppStoreStandIn(world.clock);
    settings =
        AppStoreStandIn.settings(
            "a.pro=%s,a.pack=%s,a.basic=%s,a.premium=%s"
                .formatted(productId, pack(100, 0), plan(1), plan(2)));
    saveSettings();
    token = tokenOf(account);
  }

  @AfterEach
  void switchTheStoreOff() {
    admin.put("/api/v1/admin/settings/appstore", "{}").expect(200);
  }

  void saveSettings() {
    admin.put("/api/v1/admin/settings/appstore", settings).expect(200);
  }

  String tokenOf(String accountId) {
    return admin.get(store(accountId) + "/token").expect(200).text("appAccountToken");
  }

  static String store(String accountId) {
    return "/api/v1/accounts/" + accountId + "/app-store";
  }

  Reply claim(ObjectNode transaction) {
    return claim(account, AppStoreStandIn.sign(transaction));
  }

  Reply claim(String accountId, String jws) {
    return admin.post(store(accountId) + "/transactions", Map.of("signedTransaction", jws));
  }

  Reply send(String body) {
    return http.post("/pay/notify/appstore", body);
  }

  Reply send(ObjectNode notice) {
    return send(AppStoreStandIn.body(AppStoreStandIn.sign(notice)));
  }

  void tell(String type, ObjectNode transaction) {
    send(apple.notice(type, transaction)).expect(200);
  }

  void awaitOutcome(String code, String outcome) {
    eventually()
        .untilAsserted(() -> assertThat(call("activate", code, "pc").outcome()).isEqualTo(outcome));
  }

  void awaitBalance(long credits) {
    eventually().untilAsserted(() -> assertThat(balance(account)).isEqualTo(credits));
  }

  private String plan(int tier) {
    String id = productId + "-tier" + tier;
    admin
        .put(
            "/api/v1/admin/products/" + id,
            Map.of(
                "app",
                "app",
                "name",
                Map.of("en", "Plan"),
                "prices",
                Map.of("CNY", "15.00"),
                "plan",
                Map.of("tier", tier, "period", "P1M", "seats", 1)))
        .expect(200);
    return id;
  }
}
