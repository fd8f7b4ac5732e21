package dev.latchkey.server.ui.shop;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.credits.spending.WalletPresenter;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Cookies;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.server.sales.accounts.CodeSender;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.catalog.Unit;
import dev.latchkey.server.sales.orders.checkout.CheckoutService;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Gift;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderDetails;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.PurchaseRequest;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.storefront.Storefront;
import dev.latchkey.server.ui.layout.BuyerSessions;
import dev.latchkey.server.ui.layout.PageFactory;
import dev.latchkey.server.ui.shop.form.KeptForms;
import dev.latchkey.server.ui.shop.form.OrderForm;
import dev.latchkey.server.ui.shop.form.PostedForm;
import dev.latchkey.server.ui.shop.form.PurchaseFactory;
import dev.latchkey.server.ui.shop.form.Review;
import dev.latchkey.server.ui.shop.form.ShopLink;
import dev.latchkey.server.ui.shop.form.ShownTerms;
import dev.latchkey.server.ui.shop.views.SignedInBuyer;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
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
  private final PurchaseFactory purchases;
  private final KeptForms kept;
  private final CodeSender codes;
  private final ClientAddressResolver addresses;
  private final PageFactory pages;
  private final Clock clock;
  private final OrderRepository orders;
  private final Storefront storefront;
  private final WalletPresenter balances;

  OrderFormService(
      Cookies cookies,
      BuyerSessions buyers,
      CheckoutService checkout,
      OrderAccess access,
      PurchaseFactory purchases,
      KeptForms kept,
      CodeSender codes,
      ClientAddressResolver addresses,
      PageFactory pages,
      Clock clock,
      OrderRepository orders,
      Storefront storefront,
      WalletPresenter balances) {
    this.cookies = cookies;
    this.buyers = buyers;
    this.checkout = checkout;
    this.access = access;
    this.purchases = purchases;
    this.kept = kept;
    this.codes = codes;
    this.addresses = addresses;
    this.pages = pages;
    this.clock = clock;
    this.orders = orders;
    this.storefront = storefront;
    this.balances = balances;
  }

  /** The form on the page at {@code address}, with whatever was kept for it. */
  OrderForm fresh(ShopLink link, String address, RoutingContext request) {
    String known = Cookies.read(request, BROWSER);
    String browser = OrderForm.isBrowserSecret(known) ? known : UUID.randomUUID().toString();
    cookies.set(request, BROWSER, browser, "", Duration.ofDays(1));
    String email =
        buyers
            .signedIn(request)
            .flatMap(account -> account.handle().email())
            .map(Email::value)
            .orElse("");
    return kept.restore(
        new OrderForm(link, email, "", new Secret(""), "", "", browser), address, request);
  }

  ShownTerms terms() {
    return new ShownTerms(storefront.legalPages());
  }

  /** With their balances of these units. Null unless the buyer is signed in. */
  @Nullable SignedInBuyer shopper(List<Unit> units, RoutingContext request) {
    return buyers
        .signedIn(request)
        .map(
            account ->
                new SignedInBuyer(
                    account.handle().name(),
                    buyers.csrfToken(request).reveal(),
                    units.stream()
                        .map(unit -> balances.of(account, unit, Texts.of(request)))
                        .toList()))
        .orElse(null);
  }

  /**
   * Places the order, and sends the browser on to pay.
   *
   * @param address of the form's page, to which signing in and the language link lead
   * @param again shows the form once more, with a refusal or a total that is still to be seen
   */
  Response submit(
      PostedForm posted,
      Review review,
      String address,
      RoutingContext request,
      Function<Review, Response> again) {
    Review outcome = review;
    try {
      Optional<Response> onwards = trySubmit(posted, review, address, request);
      if (onwards.isPresent()) {
        return onwards.get();
      }
    } catch (Refusal refusal) {
      outcome = review.after(refusal);
    }
    // Another site's form must not be able to fill in the buyer's next one.
    OrderForm form = posted.form();
    if (OrderForm.isBrowserSecret(form.browser())
        && form.browser().equals(Cookies.read(request, BROWSER))) {
      kept.keep(form, address, request);
    }
    return again.apply(outcome);
  }

  /** Empty when the buyer has to see the review first. */
  private Optional<Response> trySubmit(
      PostedForm posted, Review review, String address, RoutingContext request) {
    if (posted.asksToSignIn()) {
      Refusal ofCoupon = review.problems().get(Review.Place.COUPON);
      if (ofCoupon != null && !review.needsSignIn()) {
        throw ofCoupon;
      }
      return Optional.of(signIn(posted.form(), address, request));
    }
    return purchases
        .of(posted, review, terms(), beneficiary(posted.csrf(), request), request)
        .map(
            purchase ->
                paidUnnoticed(purchase, requireNonNull(review.priced()).details(), request)
                    .map(paid -> pages.redirect(OrderAccess.pathOf(paid.no())))
                    .orElseGet(() -> place(purchase, request)));
  }

  /** To the shop's form, filled in as it was for this order of the browser's. */
  Response repeat(Order order, ShopLink link, RoutingContext request) {
    Gift gift = order.details().gift();
    kept.keep(
        new OrderForm(
            link,
            order.email().value(),
            "",
            new Secret(""),
            gift == null ? "" : gift.to().value(),
            gift == null ? "" : requireNonNullElse(gift.message(), ""),
            ""),
        link.address(),
        request);
    return pages.redirect(link.address());
  }

  private Response place(PurchaseRequest purchase, RoutingContext request) {
    Order order = checkout.place(purchase, addresses.of(request)).order();
    access.grant(order.no(), request);
    cookies.set(request, LAST_ORDER, order.no().value(), "", Duration.ofDays(1));
    kept.forget(request);
    return OrderPage.onwards(order, clock.instant(), pages);
  }

  /** The portal mails its codes only to customers, and a coupon's buyer is usually new. */
  private Response signIn(OrderForm form, String address, RoutingContext request) {
    Handle handle = Handle.of(Fields.email(form.email()));
    codes.send(handle, buyers.challenge(handle, request), Texts.of(request));
    kept.keep(form, address, request);
    return pages.redirect("/portal?next=" + WebLink.escape(address));
  }

  /** From now on, the same form is a new purchase. */
  void noteSeenPaid(OrderNo no, RoutingContext request) {
    if (no.value().equals(lastOrder(request))) {
      cookies.set(request, SEEN_PAID, no.value(), "", Duration.ofDays(1));
    }
  }

  /** A buyer who paid by phone may still see the gateway's page, go back, and try another way. */
  private Optional<Order> paidUnnoticed(
      PurchaseRequest purchase, OrderDetails details, RoutingContext request) {
    return Optional.ofNullable(lastOrder(request))
        .filter(no -> !no.equals(Cookies.read(request, SEEN_PAID)))
        .flatMap(no -> orders.find(new OrderNo(no)))
        .filter(
            order ->
                order.statusAt(clock.instant()) == Order.Status.PAID
                    && purchase.selection().quote() == null
                    && order.product().id().equals(purchase.selection().productId())
                    && areSameGoods(order.details(), details)
                    && order.email().equals(purchase.email())
                    && !(order.gateway().equals(purchase.gateway())
                        && order.method().equals(purchase.method())));
  }

  /** Another coupon or referrer does not make a second purchase. */
  private static boolean areSameGoods(OrderDetails one, OrderDetails other) {
    return one.quantity() == other.quantity()
        && one.separateCodes() == other.separateCodes()
        && Objects.equals(one.changes(), other.changes())
        && Objects.equals(one.gift(), other.gift());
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
