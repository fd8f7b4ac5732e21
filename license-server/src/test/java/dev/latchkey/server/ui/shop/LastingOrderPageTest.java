package dev.latchkey.server.ui.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.CompanyTest;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.util.Map;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

/** The page of an order that stays open for days. */
@QuarkusTest
class LastingOrderPageTest extends CompanyTest {
  @Test
  void aStaffOrderListsTheWaysAndATransferShowsItsInstructionsWithoutReloading() {
    Reply made =
        admin
            .post(
                ORDERS,
                Map.of(
                    "productId",
                    productId,
                    "email",
                    email,
                    "quantity",
                    25,
                    "price",
                    Map.of("amount", "200", "currency", "CNY")))
            .expect(201);
    URI link = URI.create(made.text("payUrl"));
    Visitor buyer = new Visitor(http);
    assertThat(new Visitor(stranger()).open(link.getPath()).select("#prompt").text())
        .contains("open the link");
    assertThat(http.get(link.getPath() + "/pay").expect(303).header("Location"))
        .isEqualTo(link.getPath());

    Document choice = buyer.open(link.getPath() + "?" + link.getQuery());
    assertThat(choice.select("#lines").text()).contains("× 25", "Agreed adjustment", "¥200.00");
    assertThat(choice.select("#switch button").eachAttr("value"))
        .contains("epay:alipay", "bank:transfer");
    assertThat(choice.select("#pay-now, [role=alert], [http-equiv=refresh]")).isEmpty();

    Document transfer =
        buyer.open(buyer.submit("payment", "bank:transfer").expect(303).header("Location"));
    assertThat(transfer.select("#instructions").text())
        .contains("Example <Soft> Ltd", "IBAN DE00 1122");
    assertThat(transfer.select("#reference").text()).isNotEmpty();
    assertThat(transfer.select("#deadline").text())
        .matches("This order is open until .*\\. \\d+ days left\\.");
    assertThat(transfer.select("#order").hasAttr("data-lasting")).isTrue();
    assertThat(transfer.select("#countdown, [http-equiv=refresh]")).isEmpty();
  }
}
