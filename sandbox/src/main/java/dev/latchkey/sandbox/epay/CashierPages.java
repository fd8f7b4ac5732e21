package dev.latchkey.sandbox.epay;

import dev.latchkey.sandbox.epay.Refusal.Reason;
import dev.latchkey.sandbox.web.Fields;
import dev.latchkey.sandbox.web.PageRenderer;
import dev.latchkey.sandbox.web.Reply;
import dev.latchkey.sandbox.web.Request;
import java.util.function.Function;

/** The buyer's side of the gateway: from {@code submit.php} back to the shop. */
public final class CashierPages {
  static final String REFUSAL_HEADER = "Sandbox-Refusal";

  record OrderView(
      String tradeNo, String outTradeNo, String name, String amount, String method, boolean paid) {}

  record RefusalView(String explanation, String field) {}

  private final Merchant merchant;
  private final OrderRepository orders;
  private final Notifier notifier;
  private final PageRenderer pages;

  public CashierPages(
      Merchant merchant, OrderRepository orders, Notifier notifier, PageRenderer pages) {
    this.merchant = merchant;
    this.orders = orders;
    this.notifier = notifier;
    this.pages = pages;
  }

  public Reply submit(Request request) {
    Fields fields = request.form().values().isEmpty() ? request.query() : request.form();
    try {
      GatewayOrder order = orders.submit(Submission.check(fields, merchant));
      return Reply.redirect("/cashier?trade_no=" + order.tradeNo());
    } catch (Refusal refusal) {
      return refuse(request, refusal);
    }
  }

  public Reply page(Request request) {
    return withOrder(
        request,
        order -> {
          Submission terms = order.submission();
          OrderView view =
              new OrderView(
                  order.tradeNo(),
                  terms.outTradeNo(),
                  terms.name(),
                  terms.money().withTwoDecimals(),
                  request.language().text("method." + terms.method().name()),
                  order.isPaid());
          return pages.render(PageRenderer.Page.CASHIER, request, view);
        });
  }

  public Reply pay(Request request) {
    return withOrder(
        request,
        order -> {
          if (orders.pay(order)) {
            notifier.deliver(proofOf(order).appendedTo(order.submission().notifyUrl()));
          }
          return backToShop(order);
        });
  }

  public Reply paySilently(Request request) {
    return withOrder(
        request,
        order -> {
          orders.pay(order);
          return backToShop(order);
        });
  }

  public Reply cancel(Request request) {
    return withOrder(request, order -> Reply.redirect(order.submission().returnUrl().toString()));
  }

  private Reply backToShop(GatewayOrder order) {
    return Reply.redirect(proofOf(order).appendedTo(order.submission().returnUrl()).toString());
  }

  private Fields proofOf(GatewayOrder order) {
    return merchant.signed(order.noticeFields(merchant.pid()));
  }

  private Reply withOrder(Request request, Function<GatewayOrder, Reply> action) {
    return orders
        .byTradeNo(request.query().get("trade_no"))
        .map(action)
        .orElseGet(() -> refuse(request, new Refusal(Reason.UNKNOWN_ORDER, "trade_no")));
  }

  /** The real gateway also refuses with a page and HTTP 200. The header is for tests. */
  private Reply refuse(Request request, Refusal refusal) {
    String explanation = request.language().text("refusal." + refusal.reason().name());
    return pages
        .render(PageRenderer.Page.REFUSED, request, new RefusalView(explanation, refusal.field()))
        .withHeader(REFUSAL_HEADER, refusal.reason().name() + " " + refusal.field());
  }
}
