package dev.latchkey.server.backoffice.integrity;

import static com.mongodb.client.model.Filters.eq;
import static com.mongodb.client.model.Updates.set;
import static com.mongodb.client.model.Updates.unset;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.backoffice.integrity.Violation.Kind;
import dev.latchkey.server.harness.Pictures;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.services.files.FileId;
import dev.latchkey.server.services.files.FileStore;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bson.Document;
import org.junit.jupiter.api.Test;

/** Faults planted in real sales. */
@QuarkusTest
@Lengthy
class IntegrityCheckerTest extends IntegrityFixture {
  private final List<Violation> planted = new ArrayList<>();

  @Test
  void eachPlantedFaultIsFoundAndNamed() throws Exception {
    plantInOrders();
    plantInLicenses();
    plantInQuantitiesAndGifts();
    plantInInvoices();
    plantInChanges();
    plantInPlans();
    plantInJobs();
    plantInPacks();
    plantInWallets();
    plantInVouchers();
    plantInReleases();
    plantInPictures();

    assertThat(ownFlaws(inspect(() -> {}))).containsExactlyInAnyOrderElementsOf(planted);
    assertThat(planted).extracting(Violation::kind).contains(Kind.values());
    for (Lang lang : Lang.installed()) {
      assertThat(planted)
          .allSatisfy(
              flaw ->
                  assertThat(flaw.inWords(new Texts(lang)))
                      .contains(flaw.record(), flaw.related()));
    }
  }

  private void plantInReleases() throws IOException {
    String draft = "/api/v1/admin/apps/app/releases/1.0";
    String id = "app/1.0.0";
    own.add(id);
    admin.put(draft, Map.of("date", "2026-01-01")).expect(200);
    repairs.push(() -> admin.send("DELETE", draft, "text/plain", "").expect(204));
    for (String name : List.of("a.lost", "a.altered", "a.unreadable", "a.sound")) {
      admin
          .send("PUT", draft + "/files/" + name + "?platform=linux-x64", "text/plain", "abc")
          .expect(200);
    }
    List<Path> stored =
        records("releases").find(eq(id)).first().getList("files", Document.class).stream()
            .map(file -> new FileId(file.getEmbedded(List.of("location", "file"), String.class)))
            .map(file -> ((FileStore.Local) files.locate(file, "", false)).file())
            .toList();
    Files.delete(stored.get(0));
    expect(Kind.RELEASE_FILE_LOST, id, "a.lost");
    Files.writeString(stored.get(1), "abd");
    expect(Kind.RELEASE_FILE_ALTERED, id, "a.altered");
    // Permissions would not stop root.
    Files.delete(stored.get(2));
    change("releases", id, set("files.2.size", Files.size(Files.createDirectory(stored.get(2)))));
    expect(Kind.RELEASE_FILE_UNREADABLE, id, "a.unreadable");
  }

  private void plantInPictures() throws IOException {
    own.add("shop");
    String logo =
        Pictures.upload(admin, "/api/v1/admin/storefront/logo", Pictures.png(1)).text("id");
    repairs.push(
        () -> admin.send("DELETE", "/api/v1/admin/storefront/logo", "text/plain", "").expect(204));
    Files.delete(pathOf(logo));
    expect(Kind.PICTURE_LOST, "shop", logo);

    String pictures = "/api/v1/admin/storefront/apps/app/pictures";
    List<String> ids = new ArrayList<>();
    for (int width = 1; width <= 3; width++) {
      String id = Pictures.upload(admin, pictures, Pictures.png(width)).text("id");
      repairs.push(() -> admin.send("DELETE", pictures + "/" + id, "text/plain", "").expect(204));
      ids.add(id);
    }
    own.add("app");
    Files.write(pathOf(ids.get(0)), Pictures.png(9));
    expect(Kind.PICTURE_ALTERED, "app", ids.get(0));
    Files.delete(pathOf(ids.get(1)));
    change(
        "app_pages",
        "app",
        set("pictures.1.size", Files.size(Files.createDirectory(pathOf(ids.get(1))))));
    expect(Kind.PICTURE_UNREADABLE, "app", ids.get(1));
  }

  private Path pathOf(String file) {
    return ((FileStore.Local) files.locate(new FileId(file), "", false)).file();
  }

  private void plantInOrders() {
    Placed unmailed = license();
    remove("mails", "order-" + unmailed.no());
    expect(Kind.NOT_MAILED, unmailed.no(), "");

    String discounted = license().no();
    change("orders", discounted, set("details.coupon", "GONE"));
    expect(Kind.COUPON_MISSING, discounted, "GONE");
    Placed stuck = license();
    markUnderWay(stuck);
    change("orders", stuck.no(), set("payments.0.at", world.clock.instant().minusSeconds(16 * 60)));
    expect(Kind.OVERDUE, stuck.no(), "");

    String repriced = license().no();
    change("orders", repriced, set("pricings.0.units", 2));
    expect(Kind.LINES_DIFFER, repriced, "");

    Placed real = license();
    String copied = license().no();
    change(
        "orders",
        copied,
        set("payments.0.tradeNo", history(real).text("order/payments/0/tradeNo")));
    expect(Kind.PAYMENT_SHARED, real.no(), copied);
    expect(Kind.PAYMENT_SHARED, copied, real.no());

    String doubled = license().no();
    http.get(gateway.noticeUrl(doubled, Map.of("trade_no", "T" + doubled))).expect(200);
    change("orders", doubled, set("payments.0.source", "STAFF"));
    expect(Kind.COUNTED_TWICE, doubled, "T" + doubled);

    // As staff put such an order right under format 1. Withdrawing the entry would now do harm.
    Placed balanced = license();
    http.get(gateway.noticeUrl(balanced.no(), Map.of("trade_no", "T" + balanced.no()))).expect(200);
    refund(balanced, "{\"reason\": \"books\", \"elsewhere\": true}");
    change("orders", balanced.no(), set("payments.0.source", "STAFF"));
    admin
        .post(
            "/api/v1/admin/orders/" + balanced.no() + "/hand-entry/withdraw",
            Map.of("reason", "a slip"))
        .expect(400);
  }

  private void plantInLicenses() {
    String lost = license().no();
    remove("licenses", "L" + lost);
    expect(Kind.NOT_GRANTED, lost, "L" + lost);

    String twice = license().no();
    copy("licenses", "L" + twice, new Document("_id", "M" + twice).append("codeHash", twice));
    expect(Kind.GRANTED_TWICE, twice, "M" + twice);

    String unpaid = unpay(license());
    expect(Kind.NOT_PAID_FOR, unpaid, "L" + unpaid);

    String kept = refundOnPaper(license());
    expect(Kind.NOT_TAKEN_BACK, kept, "L" + kept);

    Placed crowded = license();
    call("activate", read(crowded).text("licenseKey"), "pc").expect(200);
    change("licenses", "L" + crowded.no(), set("standing.seats", 0));
    expect(Kind.OVER_SEATS, "L" + crowded.no(), "");
  }

  private void plantInQuantitiesAndGifts() {
    Map<String, Object> three = Map.of("quantity", 3, "separateCodes", true);
    String lost = noted(bought(three)).no();
    remove("licenses", "X" + lost + "-0002");
    expect(Kind.NOT_GRANTED, lost, "X" + lost + "-0002");
    copy(
        "licenses",
        "X" + lost + "-0003",
        new Document("_id", "X" + lost + "-0004").append("codeHash", lost));
    expect(Kind.GRANTED_TWICE, lost, "X" + lost + "-0004");

    Placed kept = noted(bought(three));
    refund(kept, "{\"reason\": \"asked\", \"amount\": \"9.90\"}");
    change("licenses", "X" + kept.no() + "-0003", set("standing.state", "ACTIVE"));
    expect(Kind.NOT_TAKEN_BACK, kept.no(), "L" + kept.no());

    String untold = noted(bought(Map.of("gift", Map.of("email", "friend-" + email)))).no();
    remove("mails", "order-" + untold + "-gift");
    expect(Kind.GIFT_NOT_MAILED, untold, "");
  }

  private void plantInInvoices() {
    admin
        .put("/api/v1/admin/settings/invoices", Map.of("LATCHKEY_INVOICES", "ordinary"))
        .expect(200);
    Placed order = license();
    http.bearer(order.token())
        .post(
            "/api/v1/orders/" + order.no() + "/invoice", Map.of("kind", "personal", "title", "张三"))
        .expect(200);
    admin.put("/api/v1/admin/settings/invoices", "{}").expect(200);
    admin
        .send(
            "POST",
            "/api/v1/admin/invoices/" + order.no() + "/files",
            "application/octet-stream",
            "<a/>")
        .expect(200);
    change(
        "invoices",
        order.no(),
        Updates.combine(set("amount.minorUnits", 991L), set("files.0.id", "lost")));
    expect(Kind.INVOICE_NOT_FLAGGED, order.no(), "");
    expect(Kind.INVOICE_FILE_LOST, order.no(), "");

    String stray = "stray-" + order.no();
    own.add(stray);
    eventually()
        .until(() -> !records("invoices").find(eq(order.no())).first().containsKey("untold"));
    copy(
        "invoices",
        order.no(),
        new Document("_id", stray).append("state", "REVERSED").append("files", List.of()));
    expect(Kind.INVOICE_NOT_PAID, stray, "");
  }

  private void plantInChanges() {
    Placed lost = upgrade();
    change("licenses", changedBy(lost), set("changes", List.of()));
    expect(Kind.NOT_GRANTED, lost.no(), changedBy(lost));

    Placed kept = upgrade();
    expect(Kind.NOT_TAKEN_BACK, refundOnPaper(kept), changedBy(kept));

    Placed unpaid = upgrade();
    expect(Kind.NOT_PAID_FOR, unpay(unpaid), changedBy(unpaid));

    Placed twice = upgrade();
    Document entry =
        records("licenses")
            .find(eq(changedBy(twice)))
            .first()
            .getList("changes", Document.class)
            .get(0);
    change("licenses", changedBy(twice), Updates.push("changes", entry));
    expect(Kind.GRANTED_TWICE, twice.no(), changedBy(twice));
  }

  private void plantInPlans() {
    String lost = plan().no();
    change("subscriptions", subscriptionOf(lost), set("applied", List.of()));
    expect(Kind.NOT_GRANTED, lost, subscriptionOf(lost));

    String twice = plan().no();
    change("subscriptions", subscriptionOf(twice), set("applied", List.of(twice, twice)));
    expect(Kind.GRANTED_TWICE, twice, subscriptionOf(twice));

    String unpaid = unpay(plan());
    expect(Kind.NOT_PAID_FOR, unpaid, subscriptionOf(unpaid));
    expect(Kind.NOT_PAID_FOR, unpaid, "L" + unpaid);

    String kept = refundOnPaper(plan());
    expect(Kind.NOT_TAKEN_BACK, kept, subscriptionOf(kept));

    Placed revived = plan();
    refund(revived, "{\"reason\": \"asked\"}");
    // Until it has queued the refund's mail, a worker may take the goods back once more.
    eventually().until(() -> history(revived).json().get("mails").size() == 2);
    change("licenses", "L" + revived.no(), set("standing.state", "ACTIVE"));
    expect(Kind.REFUNDED_CODE_ALIVE, "L" + revived.no(), subscriptionOf(revived.no()));

    String renewing = plan().no();
    Document mandate =
        new Document("agreement", new Document("gateway", "stripe").append("agreementId", "sub_1"))
            .append("latest", renewing)
            .append("product", productId)
            .append("chargedAt", world.clock.instant())
            .append("paidUntil", world.clock.instant())
            .append("dropped", false);
    change("subscriptions", subscriptionOf(renewing), set("mandates", List.of(mandate)));
    change("licenses", "L" + renewing, set("standing.state", "REVOKED"));
    expect(Kind.STILL_RENEWING, "L" + renewing, "sub_1");
  }

  private void plantInJobs() {
    String lost = job().no();
    remove("jobs", lost + "-1");
    expect(Kind.NOT_GRANTED, lost, productId + "-job");

    String twice = job().no();
    copy("jobs", twice + "-1", new Document("_id", twice + "-2").append("run", 2));
    expect(Kind.GRANTED_TWICE, twice, twice + "-2");

    String unpaid = unpay(job());
    expect(Kind.NOT_PAID_FOR, unpaid, unpaid + "-1");

    String kept = refundOnPaper(job());
    expect(Kind.NOT_TAKEN_BACK, kept, kept + "-1");
  }

  private void plantInPacks() {
    Placed lost = creditsInANewWallet();
    remove("ledger", purchaseOf(lost));
    expect(
        Kind.NOT_GRANTED,
        lost.no(),
        records("orders")
            .find(eq(lost.no()))
            .first()
            .getEmbedded(List.of("product", "_id"), String.class));
    expect(Kind.LEDGER_DIFFERS, walletId(), "");

    Placed twice = creditsInANewWallet();
    String second = walletId() + ":again";
    copy("ledger", purchaseOf(twice), new Document("_id", second));
    expect(Kind.GRANTED_TWICE, twice.no(), second);
    expect(Kind.LEDGER_DIFFERS, walletId(), "");

    Placed unpaid = creditsInANewWallet();
    expect(Kind.NOT_PAID_FOR, unpay(unpaid), walletId());
    expect(Kind.NOT_PAID_FOR, unpaid.no(), purchaseOf(unpaid));

    expect(Kind.NOT_TAKEN_BACK, refundOnPaper(creditsInANewWallet()), walletId());

    Placed inPart = creditsInANewWallet();
    refund(inPart, "{\"reason\": \"asked\", \"amount\": \"3.00\"}");
    change("orders", inPart.no(), set("refunds.0.amount.minorUnits", 600L));
    expect(Kind.NOT_TAKEN_BACK, inPart.no(), walletId());
  }

  private void plantInVouchers() {
    Reply batch =
        admin
            .post(
                "/api/v1/admin/licenses",
                Map.of("productId", pack(10, 0), "email", email, "count", 2))
            .expect(201);
    String sound =
        admin
            .post("/api/v1/redeem", Map.of("key", batch.text("keys/0"), "accountId", newAccount()))
            .expect(200)
            .text("orderNo");
    own.add(sound);
    String spent = batch.text("batchId") + "-2";
    records("vouchers").updateOne(Filters.eq("_id", spent), Updates.set("state", "REDEEMED"));
    repairs.push(
        () ->
            records("vouchers")
                .updateOne(Filters.eq("_id", spent), Updates.set("state", "UNUSED")));
    OrderNo missing = OrderNo.ofCharge(GatewayId.REDEEMED, spent);
    own.add(missing.value());
    planted.add(Violation.of(Kind.VOUCHER_DIFFERS, missing, spent));
  }

  private void plantInWallets() {
    creditsInANewWallet();
    change(
        "wallets",
        walletId(),
        Updates.combine(set("balance", 101L), set("lots.0.remaining", 101L)));
    expect(Kind.LEDGER_DIFFERS, walletId(), "");

    creditsInANewWallet();
    change("wallets", walletId(), set("lots.0.remaining", 101L));
    expect(Kind.LOTS_DIFFER, walletId(), "");

    String entry = purchaseOf(creditsInANewWallet());
    remove("wallets", walletId());
    expect(Kind.STRAY_ENTRY, entry, walletId());
  }

  private void expect(Kind kind, String record, String related) {
    planted.add(new Violation(kind, record, related));
  }

  /** With its entries in the ledger. */
  private Placed creditsInANewWallet() {
    account = newAccount();
    own.add(account);
    Placed order = credits();
    ledger(account);
    return order;
  }

  private String changedBy(Placed order) {
    return records("orders")
        .find(eq(order.no()))
        .first()
        .get("details", Document.class)
        .getString("changes");
  }

  private String walletId() {
    return account + ":" + unit;
  }

  private String subscriptionOf(String order) {
    return records("subscription_orders").find(eq(order)).first().getString("subscription");
  }

  private String purchaseOf(Placed order) {
    return records("ledger").find(eq("cause.source", order.no())).first().getString("_id");
  }

  private String unpay(Placed order) {
    change("orders", order.no(), Updates.combine(unset("paidAt"), set("payments", List.of())));
    return order.no();
  }

  private String refundOnPaper(Placed order) {
    change("orders", order.no(), set("refundedAt", world.clock.instant()));
    return order.no();
  }

  private void copy(String collection, String id, Document changes) {
    Document copy = records(collection).find(eq(id)).first();
    copy.putAll(changes);
    records(collection).insertOne(copy);
    repairs.push(() -> records(collection).deleteOne(eq(copy.get("_id"))));
  }
}
