package dev.latchkey.server.ui.shop;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Cookies;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.QuoteId;
import dev.latchkey.server.sales.orders.checkout.CheckoutService;
import dev.latchkey.server.sales.orders.checkout.PayerResolver;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.PurchaseRequest;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.ui.layout.BuyerSessions;
import dev.latchkey.server.ui.layout.PageFactory;
import dev.latchkey.server.ui.shop.views.OrderForm;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Hands out order forms, and turns one that comes back into an order of this browser's. */
@Singleton
final class OrderFormService {
  private static final String BROWSER = "browser";
  private static final String LAST_ORDER = "last_order";
  private static final String SEEN_PAID = "seen_paid";

  private final Cookies cookies;
  private final BuyerSessions buyers;
  private final CheckoutService checkout;
  private final OrderAccess access;
  private final PayerResolver payers;
  private final ClientAddressResolver addresses;
  private final PageFactory pages;
  private final Clock clock;
  private final OrderRepository orders;

  OrderFormService(
      Cookies cookies,
      BuyerSessions buyers,
      CheckoutService checkout,
      OrderAccess access,
      PayerResolver payers,
      ClientAddressResolver addresses,
      PageFactory pages,
      Clock clock,
      OrderRepository orders) {
    this.cookies = cookies;
    this.buyers = buyers;
    this.checkout = checkout;
    this.access = access;
    this.payers = payers;
    this.addresses = addresses;
    this.pages = pages;
    this.clock = clock;
    this.orders = orders;
  }

  OrderForm fresh(String app, String productId, RoutingContext request) {
    String known = Cookies.read(request, BROWSER);
    String browser = OrderForm.isBrowserSecret(known) ? known : UUID.randomUUID().toString();
    cookies.set(request, BROWSER, browser, "", Duration.ofDays(1));
    String email =
        buyers
            .signedIn(request)
            .flatMap(account -> account.handle().email())
            .map(Email::value)
            .orElse("");
    return new OrderForm(app, productId, email, "", browser);
  }

  /** Places the order, and sends the browser on to pay. */
  Response submit(
      OrderForm form, @Nullable QuoteId quote, @Nullable String csrf, RoutingContext request) {
    PurchaseRequest purchase =
        form.toPurchase(
            quote, beneficiary(csrf, request), Texts.of(request).lang(), payers.of(request));
    Optional<Order> paid = paidUnnoticed(purchase, request);
    if (paid.isPresent()) {
      return pages.redirect(OrderAccess.pathOf(paid.get().no()));
    }
    Order order = checkout.place(purchase, addresses.of(request)).order();
    access.grant(order.no(), request);
    cookies.set(request, LAST_ORDER, order.no().value(), "", Duration.ofDays(1));
    return OrderPage.onwards(order, clock.instant(), pages);
  }

  /** From now on, the same form is a new purchase. */
  void noteSeenPaid(OrderNo no, RoutingContext request) {
    if (no.value().equals(lastOrder(request))) {
      cookies.set(request, SEEN_PAID, no.value(), "", Duration.ofDays(1));
    }
  }

  /** A buyer who paid by phone may still see the gateway's page, go back, and try another way. */
  private Optional<Order> paidUnnoticed(PurchaseRequest purchase, RoutingContext request) {
    return Optional.ofNullable(lastOrder(request))
        .filter(no -> !no.equals(Cookies.read(request, SEEN_PAID)))
        .flatMap(no -> orders.find(new OrderNo(no)))
        .filter(
            order ->
                order.statusAt(clock.instant()) == Order.Status.PAID
                    && purchase.selection().quote() == null
                    && order.product().id().equals(purchase.selection().productId())
                    && order.email().equals(purchase.email())
                    && !(order.gateway().equals(purchase.gateway())
                        && order.method().equals(purchase.method())));
  }

  static @Nullable String lastOrder(RoutingContext request) {
    String no = Cookies.read(request, LAST_ORDER);
    return no.matches("\\d{1,32}") ? no : null;
  }

  /** A form names the account that it buys for, so it is refused once that has changed. */
  private @Nullable Beneficiary beneficiary(@Nullable String csrf, RoutingContext request) {
    if (buyers.signedIn(request).isPresent()) {
      return Beneficiary.owner(buyers.submitting(request, csrf).id());
    }
    if (csrf != null && !csrf.isEmpty()) {
      throw Refusal.because(ErrorCode.CSRF_FAILED, "shop.signed_out");
    }
    return null;
  }
}
