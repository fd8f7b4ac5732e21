package dev.latchkey.server.ui.shop.views;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.QuoteId;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.PurchaseRequest;
import dev.latchkey.server.sales.orders.model.Selection;
import dev.latchkey.server.sales.payments.Payer;
import java.net.URLEncoder;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The shop's form, as the buyer left it.
 *
 * @param app narrows the shop to one app's products; empty for all
 * @param productId the chosen product
 * @param email as typed
 * @param payment {@code gateway:method}
 * @param browser this browser's secret, by which a repeated submit finds its order
 */
public record OrderForm(
    String app, String productId, String email, String payment, String browser) {
  public static boolean isBrowserSecret(@Nullable String text) {
    return text != null && text.matches("[0-9a-f-]{36}");
  }

  /** The page that shows this form, as a query's value: signing in comes back to it. */
  public String returnAddress() {
    return URLEncoder.encode(address(), UTF_8);
  }

  public String address() {
    StringJoiner query = new StringJoiner("&", "/?", "").setEmptyValue("/");
    if (!app.isEmpty()) {
      query.add("app=" + URLEncoder.encode(app, UTF_8));
    }
    if (!productId.isEmpty()) {
      query.add("product=" + URLEncoder.encode(productId, UTF_8));
    }
    return query.toString();
  }

  public PurchaseRequest toPurchase(
      @Nullable QuoteId quote, @Nullable Beneficiary beneficiary, Lang lang, Payer payer) {
    SelectedPayment way = SelectedPayment.parse(payment);
    return new PurchaseRequest(
        Selection.of(new ProductId(Fields.id("productId", productId)), quote),
        null,
        null,
        Fields.email(email),
        beneficiary,
        lang,
        way.gateway(),
        way.method(),
        payer,
        isBrowserSecret(browser)
            ? new PurchaseRequest.Repeats(browser, PurchaseRequest.Scope.WHILE_PAYABLE)
            : PurchaseRequest.Repeats.none());
  }
}
