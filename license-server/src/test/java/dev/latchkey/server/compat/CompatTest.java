package dev.latchkey.server.compat;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class CompatTest extends ServerTest {
  @Test
  void theStaticPageBuysFromAnotherOrigin() {
    Http page = http.with("Origin", "https://pages.example.com");
    Reply preflight =
        page.with("Access-Control-Request-Method", "POST")
            .send("OPTIONS", "/api/create-order", "text/plain", "")
            .expect(204);
    assertThat(preflight.header("Access-Control-Allow-Headers")).contains("Content-Type");
    Map<String, Object> body =
        Map.of(
            "email",
            email,
            "productId",
            productId,
            "amount",
            9.9,
            "description",
            "ignored",
            "paymentType",
            "wxpay");

    Reply created = page.post("/api/create-order", body).expect(200);

    assertThat(created.header("Access-Control-Allow-Origin"))
        .isEqualTo("https://pages.example.com");
    assertThat(created.json().get("code").asInt(-1)).isZero();
    assertThat(URI.create(created.text("payUrl"))).hasParameter("type", "wxpay");
    assertThat(page.post("/api/create-order", body).body()).isEqualTo(created.body());
    String no = created.text("orderNo");
    assertThat(page.get("/api/check-payment-status?orderNo=" + no).text("status"))
        .isEqualTo("PENDING");
    gateway.submit(URI.create(created.text("payUrl")));
    String notice = gateway.noticeUrl(no).getRawQuery();
    assertThat(http.get("/api/payment-callback?" + notice).body()).isEqualTo("success");
    assertThat(
            http.send("POST", "/api/payment-callback", "application/x-www-form-urlencoded", notice)
                .body())
        .isEqualTo("success");
    assertThat(page.get("/api/check-payment-status?orderNo=" + no).body())
        .isEqualTo("{\"success\":true,\"orderNo\":\"" + no + "\",\"status\":\"PAID\"}");
    assertThat(awaitMail(email, 1).get(0).subject()).contains("激活码");
    assertThat(page.post("/api/create-order", body).text("orderNo"))
        .as("a second purchase")
        .isNotEqualTo(no);
    assertThat(
            http.with("Origin", "https://other.example.com")
                .post("/api/create-order", body)
                .header("Access-Control-Allow-Origin"))
        .isEmpty();
  }

  @Test
  void theStaticPageIsChargedTheSalePrice() {
    admin
        .put(
            "/api/v1/admin/products/" + productId,
            """
        {"app": "app", "name": {"en": "Pro"}, "prices": {"CNY": "9.90"}, "license": {"seats": 1},
         "sale": {"prices": {"CNY": "5.00"}}}""")
        .expect(200);

    http.post("/api/create-order", Map.of("email", email, "productId", productId, "amount", 9.9))
        .expect(400);
    Reply placed =
        http.post("/api/create-order", Map.of("email", email, "productId", productId, "amount", 5));

    assertThat(placed.expect(200).text("payUrl")).contains("money=5.00");
  }

  @Test
  void theStaticPageCanNameAReferrer() {
    String no =
        http.post(
                "/api/create-order", Map.of("email", email, "productId", productId, "ref", "blog"))
            .text("orderNo");

    assertThat(admin.get("/api/v1/admin/orders/" + no).text("order/ref")).isEqualTo("blog");
  }

  @Test
  void orderFailuresKeepTheirShapes() {
    for (Object body :
        List.of(
            "{",
            Map.of("email", email, "productId", productId, "amount", 0.01),
            Map.of("email", email, "productId", productId, "quantity", 25),
            Map.of("email", email, "productId", productId, "coupon", "SPRING"),
            Map.of("email", email, "productId", productId, "gift", Map.of("email", "to" + email)),
            Map.of("email", email, "productId", productId, "key", "ABCDE"),
            Map.of("email", email, "productId", "nothing"),
            Map.of("productId", productId))) {
      Reply reply = http.post("/api/create-order", body).expect(400);
      assertThat(reply.json().fieldNames()).toIterable().containsExactly("code", "msg");
      assertThat(reply.text("code")).isEqualTo("1");
      assertThat(reply.text("msg")).containsPattern("\\p{IsHan}");
    }
    assertThat(http.get("/api/check-payment-status").expect(400).json().fieldNames())
        .toIterable()
        .containsExactly("success", "error");
    assertThat(http.get("/api/check-payment-status?orderNo=1").expect(404).text("success"))
        .isEqualTo("false");
  }

  @Test
  void verifyBindsAndSharesSeatsWithTheNewRoutes() {
    String code = buy();
    assertThat(old("verify-license", code, "a").body())
        .isEqualTo("{\"success\":true,\"professionalFeatures\":[\"pdf\"],\"activatedUntil\":null}");
    assertThat(old("verify-license", code, "b").expect(409).text("success")).isEqualTo("false");
    assertThat(call("activate", code, "b").outcome()).isEqualTo("409 seats_exhausted");
    for (int i = 0; i < 2; i++) {
      assertThat(
              http.post(
                      "/api/deactivate-license",
                      Map.of("licenseKey", code, "deviceId", "a", "extra", 1))
                  .body())
          .isEqualTo("{\"success\":true}");
    }
    call("activate", code, "b").expect(200);
  }

  @Test
  void activateReportsTheLicenseAndTheSeatLimit() {
    String code = buy();
    Reply first = old("activate-license", code, "机器 一").expect(200);
    assertThat(first.json().fieldNames())
        .toIterable()
        .containsExactly(
            "success",
            "message",
            "userEmail",
            "productId",
            "activationDate",
            "purchaseDate",
            "maxDevices",
            "currentDevices",
            "activatedDevices",
            "alreadyActivated");
    assertThat(
            Stream.of(
                    "userEmail",
                    "productId",
                    "currentDevices",
                    "activatedDevices/0",
                    "alreadyActivated")
                .map(first::text))
        .containsExactly(email, productId, "1", "机器 一", "false");
    assertThat(Instant.parse(first.text("activationDate")))
        .isAfterOrEqualTo(Instant.parse(first.text("purchaseDate")));
    assertThat(old("activate-license", code, "机器 一").text("alreadyActivated")).isEqualTo("true");
    Reply full = old("activate-license", code, "b").expect(400);
    assertThat(Stream.of("success", "currentDevices", "maxDevices").map(full::text))
        .containsExactly("false", "1", "1");
    old("activate-license", "WZS-WZSPROPERPETUAL-0A1B-2C3D-4E5F-6789", "b").expect(404);
  }

  @Test
  void aClientThatNeverChecksAgainGetsNoTermLicense() {
    String code = issue("{\"seats\": 1, \"term\": \"P1Y\"}");
    assertThat(old("activate-license", code, "a").expect(400).text("message")).contains("永久授权");
    assertThat(Instant.parse(old("verify-license", code, "b").expect(200).text("activatedUntil")))
        .isAfter(world.clock.instant().plus(Duration.ofDays(364)));
  }

  @Test
  void aBoundDeviceManagesTheOthers() {
    String code = issue("{\"seats\": 2}");
    old("activate-license", code, "a");
    old("activate-license", code, "b");
    String list = "/api/device-management?licenseKey=" + code + "&deviceId=";

    Reply devices = http.get(list + "b").expect(200);
    assertThat(devices.body()).doesNotContain(code);
    assertThat(devices.json().get("license").fieldNames())
        .toIterable()
        .containsExactly("key", "maxDevices", "currentDevices", "purchaseDate", "email");
    assertThat(devices.json().at("/devices/0").fieldNames())
        .toIterable()
        .containsExactly("id", "name", "activationDate", "isCurrentDevice");
    assertThat(devices.json().findValuesAsText("isCurrentDevice")).containsExactly("false", "true");
    http.get(list).expect(400);
    http.get(list + "c").expect(403);
    http.get("/api/device-management?licenseKey=AAAA-AAAA-AAAA-AAAA&deviceId=a").expect(404);

    remove(code, "c", "a").expect(403);
    remove(code, "b", "b").expect(400);
    assertThat(remove(code, "b", "a").expect(200).text("currentDevices")).isEqualTo("1");
    assertThat(remove(code, "b", "a").expect(400).text("message")).isEqualTo("指定设备未在此许可证的激活列表中。");
  }

  @Test
  void anotherAppsCodeUnlocksNothing() {
    admin
        .put(
            "/api/v1/admin/products/" + productId,
            """
    {"app": "cheap", "name": {"en": "Cheap"}, "prices": {"CNY": "1"}, "license": {"seats": 1}}""")
        .expect(200);
    assertThat(old("activate-license", buy(), "a").expect(400).text("message")).contains("另一款软件");
  }

  private Reply old(String route, String code, String deviceId) {
    return http.post("/api/" + route, Map.of("licenseKey", code, "deviceId", deviceId));
  }

  private Reply remove(String code, String caller, String target) {
    return http.post(
        "/api/device-management",
        Map.of("licenseKey", code, "deviceId", caller, "targetDeviceId", target));
  }
}
