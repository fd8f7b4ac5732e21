package dev.latchkey.installer;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.latchkey.testing.Prerequisite.CHROMIUM;
import static dev.latchkey.testing.Prerequisite.MONGOD;

import com.microsoft.playwright.Page;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Mongod;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Reply;
import dev.latchkey.testing.Slow;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A year of sales, in a browser. */
@Needs({CHROMIUM, MONGOD})
@Slow
class FinanceIT {
  /** One in fifty of the orders, less the three of the other gateway. */
  private static final int REFUNDED = 21;

  @TempDir Path folder;

  @Test
  void theOwnerGoesFromTheFiguresToAFileAndToACustomer() throws Exception {
    int port = Machine.freePort();
    URI root = URI.create("http://127.0.0.1:" + port);
    try (Sandbox sandbox = Sandbox.start(new Sandbox.Options(0, root, "finder"));
        Mongod mongod = new Mongod(folder.resolve("mongod"));
        MongoClient client = MongoClients.create(mongod.uri("shop"));
        Server server = Server.start("serve", folder, port, settings(sandbox, mongod));
        Chromium chromium = new Chromium()) {
      FirstSale sale = FirstSale.make(server, sandbox);
      new SalesHistory(client.getDatabase("shop"), sale.orderNo()).addOrders(0, 1_200);

      figuresEqualTheirTransactions(server.admin());
      walk(sale.signIn(chromium.laptop("en-US")), root, "en", "Refunded");
      walk(sale.signIn(chromium.laptop("zh-CN")), root, "zh", "已退款");
      walk(sale.signIn(chromium.phone("zh-CN")), root, "phone", "已退款");
    }
  }

  /** The figures come from MongoDB's indexes, and the file from whole orders. */
  private static void figuresEqualTheirTransactions(Http admin) {
    Reply figures =
        admin.get("/api/v1/admin/finance?from=" + LocalDate.now(ZoneOffset.UTC).minusDays(300));
    String file = "/api/v1/admin/transactions.csv?dates=money&from=" + figures.text("from");
    Assertions.assertThat(figures.json().get("currencies"))
        .hasSize(2)
        .allSatisfy(
            currency ->
                Assertions.assertThat(
                        admin
                            .get(file + "&currency=" + currency.get("currency").asText())
                            .body()
                            .lines()
                            .skip(1)
                            .map(row -> new BigDecimal(row.split(",", -1)[3]))
                            .reduce(BigDecimal.ZERO, BigDecimal::add))
                    .isEqualTo(currency.at("/total/net").asText()));
  }

  private static void walk(Page page, URI root, String name, String refunded) throws IOException {
    List<String> complaints = new ArrayList<>();
    page.onPageError(complaints::add);
    page.onConsoleMessage(message -> complaints.add(message.text()));
    page.navigate(root + "/console");
    assertThat(page.locator("#figure-income .chart")).hasCount(2);
    assertThat(page.locator(".awaited")).hasCount(0);
    String net = page.locator("#figure-income dd").first().textContent();
    Chromium.look(page, "overview-" + name);

    page.navigate(root + "/console/finance");
    assertThat(page.locator("#CNY dd").nth(2)).hasText(net);
    assertThat(page.locator("#CNY rect.tone-main")).hasCount(30);
    Chromium.look(page, "finance-" + name);

    page.locator("#CNY a[href*='gateway=epay']").click();
    assertThat(page.locator("[name=gateway]")).hasValue("epay");
    Chromium.look(page, "orders-" + name);
    page.selectOption("[name=status]", "refunded");
    page.fill("[name=from]", "");
    page.click("#filter");
    assertThat(page.locator("#orders .badge")).hasCount(REFUNDED);

    Path file = page.waitForDownload(() -> page.click("#export")).path();
    Assertions.assertThat(Files.readAllLines(file).stream().skip(1))
        .hasSize(REFUNDED)
        .allSatisfy(row -> Assertions.assertThat(row).contains(refunded));

    page.locator("#orders a").first().click();
    assertThat(page.locator(".order .badge")).hasText(refunded);
    Assertions.assertThat(complaints).isEmpty();
  }

  private static Map<String, String> settings(Sandbox sandbox, Mongod mongod) {
    Map<String, String> settings = Server.settingsFor(sandbox);
    settings.put("MONGODB_URI", mongod.uri("shop"));
    return settings;
  }
}
