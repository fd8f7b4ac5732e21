package dev.latchkey.server.backoffice.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.select.Elements;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ImportTest extends ServerTest {
  private static final String IMPORTS = "/api/v1/admin/imports";
  private static final String BYTES = "application/octet-stream";

  @Inject Environment environment;

  private final String no = "OLD" + UUID.randomUUID().toString().substring(0, 8);
  private final String code = "WZS-WZSPROPERPETUAL-" + groups();

  @Test
  void anOldCodeAndItsDevicesKeepWorkingAndNobodyIsMailed() throws IOException {
    String file =
        paid(", \"max_devices\": 2, \"activated_devices\": [\"a\"], \"licenseDeviceId\": \"b\"");

    assertThat(counts(send(file, true))).isEqualTo("1 1 0 0");
    admin.get("/api/v1/admin/orders/" + no).expect(404);
    assertThat(counts(send(file, false))).isEqualTo("1 1 0 0");

    assertThat(old("activate-license", "a").expect(200).text("alreadyActivated")).isEqualTo("true");
    call("validate", code, "b").expect(200);
    assertThat(call("activate", code, "c").outcome()).isEqualTo("409 seats_exhausted");
    assertThat(admin.get("/api/v1/admin/orders/" + no).json().get("mails")).isEmpty();
    assertThat(environment.dataFolder().resolve("imports")).isEmptyDirectory();
    assertThat(world.log() + admin.get("/api/v1/admin/audit").body()).doesNotContain(code);
    admin.post("/api/v1/admin/orders/" + no + "/resend", "{}");
    assertThat(awaitMail(email, 1).get(0).text()).contains(code);
  }

  @Test
  void theConsoleSendsACodeForAPaidOrderThatHasNone() {
    send(paid("").replace(code, ""), false);
    String page = "/console/customer?focus=" + no;

    Elements forms = Jsoup.parse(admin.get(page).expect(200).body()).select("form:has(.resend)");
    assertThat(forms).hasSize(1);
    admin.post(forms.attr("hx-post"), "{}").expect(200);

    assertThat(awaitMail(email, 1).get(0).text()).containsPattern("[0-9A-Z]{4}(-[0-9A-Z]{4}){3}");
    assertThat(Jsoup.parse(admin.get(page).body()).select("form:has(.resend)").eachAttr("hx-post"))
        .singleElement()
        .asString()
        .endsWith("/admin/licenses/L" + no + "/resend");
  }

  @Test
  void aSecondRunUndoesNothing() {
    String file = paid(", \"licenseDeviceId\": \"a\"");
    send(file, false);
    old("deactivate-license", "a").expect(200);

    assertThat(counts(send(file, false))).isEqualTo("0 0 1 0");
    call("activate", code, "b").expect(200);

    admin.post("/api/v1/admin/licenses/L" + no + "/replace", Map.of("reason", "leaked"));
    assertThat(counts(send(file, false))).isEqualTo("0 0 1 0");
    assertThat(
            counts(send("code,email,product\n" + String.join(",", code, email, productId), false)))
        .isEqualTo("0 0 1 0");
    old("activate-license", "a").expect(404);
  }

  @Test
  void aRefundedOrderIsRevokedAndCountsAsMoneyInAndOut() {
    send(paid("").replace("\"paid\"", "\"refunded\"").replace("2015", "2016"), false);

    assertThat(admin.get("/api/v1/admin/orders/" + no).body()).contains("\"refunded\"");
    assertThat(call("activate", code, "a").outcome()).endsWith("revoked");
    assertThat(admin.get("/api/v1/admin/finance.csv?from=2016-03-04&to=2016-03-04").body())
        .contains("9.90,9.90,0.00");
  }

  @Test
  void aPendingOrderIsDeliveredWhenItsNoticeComes() {
    send(pending().replace(email, "late." + email), false);
    Placed other = order();
    gateway.pay(other.no());
    String notice = gateway.noticeUrl(other.no(), Map.of("out_trade_no", no)).getRawQuery();

    assertThat(http.get("/api/payment-callback?" + notice).body()).isEqualTo("success");

    assertThat(awaitMail("late." + email, 1)).hasSize(1);
    assertThat(send(paid(""), false).text("problems/0/cause")).isEqualTo("other_code");
  }

  @Test
  void aLaterExportBringsThePaymentOfAPendingOrder() {
    assertThat(counts(send(pending(), false))).isEqualTo("1 0 0 0");
    assertThat(counts(send(paid(""), false))).isEqualTo("1 1 0 0");

    assertThat(http.get("/api/check-payment-status?orderNo=" + no).text("status"))
        .isEqualTo("PAID");
    old("verify-license", "a").expect(200);
  }

  @Test
  void problemsNameTheirRowAndCauseButNoCode() {
    String file =
        """
        code,email,product,date
        %1$s,%2$s,%3$s,
        %1$s,%2$s,%3$s,
        1.23457E+15,%2$s,%3$s,
        ABC,%2$s,%3$s,
        AAAA-0001,nobody,%3$s,
        AAAA-0002,%2$s,%1$s,
        AAAA-0003,%2$s,专业版,

        AAAA-0004,%2$s,%3$s,01/02/2024
        AAAA-0005,%2$s,gone-pro-2024,
        """
            .formatted(code, email, productId);
    product("{\"seats\": 1, \"features\": []}");

    Reply dry = send(file, true);
    Reply real = send(file, false);

    assertThat(real.json().get("problems"))
        .isEqualTo(dry.json().get("problems"))
        .extracting(line -> line.get("row") + " " + line.get("cause").asText())
        .containsExactly(
            "3 code_repeated",
            "4 became_number",
            "5 bad_code",
            "6 bad_email",
            "7 product_unknown",
            "8 product_ambiguous",
            "10 date_ambiguous",
            "11 product_unknown");
    assertThat(counts(real)).isEqualTo(counts(dry)).isEqualTo("0 1 0 8");
    assertThat(real.body() + admin.get("/console/import").expect(200).body())
        .contains("gone-pro-2024")
        .doesNotContain(code.substring(20, 34));
  }

  @Test
  void anAmountIsTheSameInAnySpellingOrElseReported() {
    String file =
        """
        code;email;product;order no;date;status;amount
        %s;%s;%s;%s;2017-01-31;ｐａｉｄ;"""
            .formatted(code, email, productId, no);
    assertThat(counts(send(file + "1299.50", false))).isEqualTo("1 1 0 0");

    // Another amount under the same number would be a problem.
    for (String same : List.of("¥1,299.50", "1.299,50", "1.29950E+03")) {
      assertThat(counts(send(file + same, true))).as(same).isEqualTo("0 0 1 0");
    }
    for (String unclear : List.of("1.299", "1.30E+03")) {
      assertThat(send(file + unclear, true).text("problems/0/cause")).isEqualTo("bad_amount");
    }
    assertThat(send(file + "1299.51", true).text("problems/0/cause")).isEqualTo("number_taken");
  }

  @Test
  void onlyTheUploadMayBeLarge() {
    String large = paid("") + "\n".repeat(1_200_000);

    assertThat(counts(send(large, true))).isEqualTo("1 1 0 0");
    assertThat(admin.post("/api/v1/admin/search", " ".repeat(70_000)).outcome())
        .isEqualTo("413 request_too_large");
    assertThat(admin.send("POST", IMPORTS + "?dry_run=true", BYTES, paid("")).outcome())
        .endsWith("invalid_request");
  }

  private String paid(String more) {
    return """
        {"orderNo": "%s", "userEmail": " %s ", "productId": "%s", "status": "paid", \
        "amount": {"$numberDouble": "9.9000000000000004"}, "licenseKey": "%s", \
        "createdAt": {"$date": "2015-03-04T05:06:07.089Z"}%s}
        """
        .formatted(no, email, productId, code, more);
  }

  private String pending() {
    return paid("").replace("\"paid\"", "\"pending\"").replace('"' + code + '"', "null");
  }

  private Reply old(String route, String device) {
    return http.post("/api/" + route, Map.of("licenseKey", code, "deviceId", device));
  }

  private Reply send(String file, boolean dryRun) {
    String id =
        admin.send("POST", IMPORTS + "?dryRun=" + dryRun, BYTES, file).expect(202).text("id");
    return eventually()
        .until(() -> admin.get(IMPORTS + "/" + id), run -> run.text("state").equals("finished"));
  }

  private static String counts(Reply run) {
    return Stream.of("orders", "licenses", "unchanged", "problemCount")
        .map(run::text)
        .collect(Collectors.joining(" "));
  }

  private static String groups() {
    return UUID.randomUUID().toString().substring(9, 28).toUpperCase(Locale.ROOT);
  }
}
