package dev.latchkey.server.ui.receipts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.BuyerTest;
import dev.latchkey.server.harness.Received;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.orders.model.ImportedOrder;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.receipts.ReceiptLinks;
import dev.latchkey.server.sales.orders.repository.ImportedOrderRepository;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ReceiptTest extends BuyerTest {
  @Inject ImportedOrderRepository imported;
  @Inject ProductRepository catalog;

  @Test
  void theMailedLinkShowsTheMoneyAndNeverOpensTheCode() {
    Placed order = order();
    pay(order.no());
    String code = read(order).text("licenseKey");
    admin
        .post(
            "/api/v1/admin/orders/" + order.no() + "/refund",
            Map.of("amount", "2", "reason", "a nuisance"))
        .expect(200);
    URI link = mailedLink();

    Document receipt = page(stranger(), link.getPath() + "?" + link.getQuery());

    assertThat(receipt.select("#lines").text()).contains("Pro <b> ¥9.90", "Total (CNY) ¥9.90");
    assertThat(receipt.select("#money").text())
        .contains("Alipay", "Refund -¥2.00", "Net amount paid ¥7.90");
    assertThat(receipt.html())
        .contains(order.no(), email)
        .doesNotContain(code, order.token(), "a nuisance");
    assertThat(stranger().get("/orders/" + order.no() + "?" + link.getQuery()).body())
        .doesNotContain(code);
    assertThat(page(stranger(), link.getPath() + "?token=" + order.token()).html())
        .doesNotContain(order.token());

    admin
        .post("/api/v1/admin/orders/" + order.no() + "/resend", Map.of("email", "right." + email))
        .expect(200);
    stranger().get(link.getPath() + "?" + link.getQuery()).expect(401);
  }

  @Test
  void onlyTheBuyerAndStaffSeeItAndOnlyOnceItIsPaid() {
    Placed order = order();
    String path = "/orders/" + order.no() + "/receipt";
    assertThat(http.get(path + "?token=" + order.token()).outcome()).endsWith("order_not_paid");
    pay(order.no());

    signIn().get(path).expect(200);
    http.bearer(order.token()).get(path).expect(200);
    stranger().with("Cookie", "order_access=" + order.token()).get(path).expect(200);
    assertThat(page(admin, path).html()).contains(email).doesNotContain("token=");
    staff("finance").http().get(path).expect(200);

    email = "other." + email;
    Placed others = order();
    pay(others.no());
    stranger().get(path).expect(401);
    stranger().get(path + "?token=" + others.token()).expect(401);
    signIn().get(path).expect(401);
  }

  @Test
  void ordersThatNoGatewayTookHaveOneToo() {
    Instant now = world.clock.instant();
    Product product =
        catalog.licenses().stream()
            .filter(each -> each.id().value().equals(productId))
            .findFirst()
            .orElseThrow();
    OrderNo old = new OrderNo("old #" + productId);
    imported.add(
        List.of(
            new ImportedOrder(
                old,
                product,
                new Money(500, new CurrencyCode("CNY")),
                new Email(email),
                null,
                now,
                null,
                now,
                now)));
    String outside =
        admin
            .post(
                "/api/v1/admin/outside-sales",
                Map.of(
                    "channel",
                    "taobao",
                    "reference",
                    "TB" + productId,
                    "productId",
                    productId,
                    "email",
                    email,
                    "price",
                    Map.of("amount", "8", "currency", "CNY")))
            .expect(201)
            .text("orderNo");

    assertThat(page(admin, ReceiptLinks.pathOf(old)).select(".sheet").text())
        .contains("Refunded", "Imported ¥5.00", "Net amount paid ¥0.00")
        .doesNotContain("manual-");
    assertThat(page(admin, "/orders/" + outside + "/receipt").select("#money").text())
        .contains("taobao", "TB" + productId, "¥8.00");
  }

  private URI mailedLink() {
    Received mail =
        eventually()
            .until(
                () ->
                    mailTo(email).stream()
                        .filter(each -> each.text().contains("/receipt?"))
                        .findFirst(),
                Optional::isPresent)
            .orElseThrow();
    String link =
        mail.text().lines().filter(line -> line.contains("/receipt?")).findFirst().orElseThrow();
    assertThat(mail.html()).contains(link);
    return URI.create(link);
  }
}
