package dev.latchkey.server.harness;

import dev.latchkey.testing.Reply;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A shop that takes bank transfers. */
public abstract class CompanyTest extends ServerTest {

  protected static final String ORDERS = "/api/v1/admin/orders";

  @BeforeEach
  protected void openTheAccount() {
    admin
        .put(
            "/api/v1/admin/settings/bank",
            Map.of(
                "BANK_INSTRUCTIONS_ZH",
                "户名：示例软件有限公司｜账号：1100 2233",
                "BANK_INSTRUCTIONS_EN",
                "Example <Soft> Ltd | IBAN DE00 1122"))
        .expect(200);
  }

  @AfterEach
  protected void closeTheAccount() {
    admin.put("/api/v1/admin/settings/bank", "{}").expect(200);
  }

  protected Reply act(String orderNo, String action, Map<String, ?> fields) {
    Map<String, Object> body = new HashMap<>(fields);
    body.put("reason", "checked");
    return admin.post(ORDERS + "/" + orderNo + "/" + action, body);
  }

  protected Document card(String orderNo) {
    return Jsoup.parse(admin.get("/console/customer?focus=" + orderNo).expect(200).body());
  }

  /** The net income of each order of this test's product that is booked under a gateway. */
  protected List<String> books(String gatewayId) {
    return admin
        .get(ORDERS + ".csv?product=" + productId + "&gateway=" + gatewayId)
        .expect(200)
        .body()
        .lines()
        .skip(1)
        .map(row -> row.split(",", -1)[14])
        .toList();
  }
}
