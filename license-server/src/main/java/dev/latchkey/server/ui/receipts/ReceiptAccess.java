package dev.latchkey.server.ui.receipts;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.orders.checkout.OrderTokenService;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.receipts.ReceiptLinks;
import dev.latchkey.server.sales.orders.repository.AccountOrderQuery;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.services.staff.StaffAuthenticator;
import dev.latchkey.server.ui.layout.BuyerSessions;
import dev.latchkey.server.ui.shop.OrderAccess;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Who may see an order's receipt. */
@Singleton
final class ReceiptAccess {
  private final OrderRepository orders;
  private final ReceiptLinks links;
  private final OrderAccess orderAccess;
  private final OrderTokenService orderTokens;
  private final BuyerSessions buyers;
  private final StaffAuthenticator staff;
  private final AccountOrderQuery accountOrders;

  ReceiptAccess(
      OrderRepository orders,
      ReceiptLinks links,
      OrderAccess orderAccess,
      OrderTokenService orderTokens,
      BuyerSessions buyers,
      StaffAuthenticator staff,
      AccountOrderQuery accountOrders) {
    this.orders = orders;
    this.links = links;
    this.orderAccess = orderAccess;
    this.orderTokens = orderTokens;
    this.buyers = buyers;
    this.staff = staff;
    this.accountOrders = accountOrders;
  }

  /**
   * Someone who was let in.
   *
   * @param order the paid order
   * @param token the receipt's own, for links and forms; null for staff, who only look
   */
  record Visit(Order order, @Nullable String token) {
    String query() {
      return token == null ? "" : "?token=" + token;
    }
  }

  Visit admit(String orderNo, @Nullable String token, RoutingContext request) {
    Order order = orders.get(new OrderNo(orderNo));
    boolean buyer = isBuyer(order, token, request);
    if (!buyer && !isStaff(request)) {
      throw notYours();
    }
    if (order.paidAt() == null || order.isWithdrawn()) {
      throw Refusal.because(ErrorCode.ORDER_NOT_PAID, "receipt.unpaid");
    }
    return new Visit(order, buyer ? links.tokenOf(order).reveal() : null);
  }

  /** A form must carry the receipt's token, which another site cannot know. */
  Visit admitForm(String orderNo, String token, RoutingContext request) {
    Visit visit = admit(orderNo, token, request);
    if (!links.tokenOf(visit.order()).matches(token)) {
      throw new Refusal(ErrorCode.CSRF_FAILED);
    }
    return visit;
  }

  private boolean isBuyer(Order order, @Nullable String token, RoutingContext request) {
    return (token != null && links.tokenOf(order).matches(token))
        || orderAccess.admits(order.no(), token, request)
        || orderTokens.of(order.no()).matches(Fields.bearer(request))
        || buyers
            .signedIn(request)
            .filter(account -> accountOrders.belongsTo(order, account))
            .isPresent();
  }

  private boolean isStaff(RoutingContext request) {
    return Fields.bearer(request).isEmpty()
        ? staff.isMemberWho(Permission.READ, request)
        : staff.admit(Permission.READ, request).may(Permission.READ);
  }

  private static Refusal notYours() {
    return Refusal.because(ErrorCode.UNAUTHORIZED, "receipt.not_yours");
  }
}
