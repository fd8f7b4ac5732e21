package dev.latchkey.server.ui.shop;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Cookies;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.orders.checkout.OrderTokenService;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.AccountOrderQuery;
import dev.latchkey.server.ui.layout.BuyerSessions;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Which browser is an order's buyer. The token lives in a cookie, so that the address which the
 * gateway knows shows no code.
 */
@Singleton
public final class OrderAccess {
  private static final String COOKIE = "order_access";

  private final Cookies cookies;
  private final OrderTokenService tokens;
  private final BuyerSessions buyers;
  private final AccountOrderQuery accountOrders;
  private final Vault vault;

  OrderAccess(
      Cookies cookies,
      OrderTokenService tokens,
      BuyerSessions buyers,
      AccountOrderQuery accountOrders,
      Vault vault) {
    this.cookies = cookies;
    this.tokens = tokens;
    this.buyers = buyers;
    this.accountOrders = accountOrders;
    this.vault = vault;
  }

  static String pathOf(OrderNo no) {
    return "/orders/" + no.inUrl();
  }

  String pathWithToken(OrderNo no) {
    return pathOf(no) + "?token=" + tokens.of(no).reveal();
  }

  void grant(OrderNo no, RoutingContext request) {
    cookies.set(request, COOKIE, tokens.of(no).reveal(), pathOf(no), Duration.ofDays(30));
  }

  /** A link's token is kept for the browser's next visits. */
  public boolean admits(OrderNo no, @Nullable String linkToken, RoutingContext request) {
    Secret expected = tokens.of(no);
    if (linkToken != null && expected.matches(linkToken)) {
      grant(no, request);
      return true;
    }
    return expected.matches(Cookies.read(request, COOKIE));
  }

  /** The portal leads to a paid job's page with no token, so that signing out closes it again. */
  boolean isSignedInForJob(Order order, RoutingContext request) {
    return order.product().is(Goods.Kind.JOB)
        && order.paidAt() != null
        && buyers
            .signedIn(request)
            .filter(account -> accountOrders.belongsTo(order, account))
            .isPresent();
  }

  Secret csrfToken(OrderNo no) {
    return new Secret(vault.hash(Purpose.CSRF, "order\n" + tokens.of(no).reveal()));
  }

  /** Throws unless the form came from the order's page in its buyer's browser. */
  void checkForm(OrderNo no, String csrf, RoutingContext request) {
    if (!admits(no, null, request)) {
      throw Refusal.because(ErrorCode.UNAUTHORIZED, "pay.not_yours");
    }
    if (!csrfToken(no).matches(csrf)) {
      throw new Refusal(ErrorCode.CSRF_FAILED);
    }
  }
}
