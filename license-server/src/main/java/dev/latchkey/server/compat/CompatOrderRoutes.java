package dev.latchkey.server.compat;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.orders.checkout.CheckoutService;
import dev.latchkey.server.sales.orders.checkout.PayerResolver;
import dev.latchkey.server.sales.orders.checkout.PaymentStarter;
import dev.latchkey.server.sales.orders.checkout.PricingService;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.PurchaseRequest;
import dev.latchkey.server.sales.orders.model.Referrer;
import dev.latchkey.server.sales.orders.model.Selection;
import dev.latchkey.server.sales.orders.settlement.Reconciler;
import dev.latchkey.server.sales.payments.PaymentMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.net.URI;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What the static purchase page calls. */
@Path("/api")
@Access(Permission.PUBLIC)
public class CompatOrderRoutes {
  private final PricingService pricing;
  private final CheckoutService checkout;
  private final PaymentStarter paymentStarter;
  private final PayerResolver payers;
  private final Reconciler reconciler;
  private final ClientAddressResolver addresses;
  private final CompatSwitch compat;

  CompatOrderRoutes(
      PricingService pricing,
      CheckoutService checkout,
      PaymentStarter paymentStarter,
      PayerResolver payers,
      Reconciler reconciler,
      ClientAddressResolver addresses,
      CompatSwitch compat) {
    this.pricing = pricing;
    this.checkout = checkout;
    this.paymentStarter = paymentStarter;
    this.payers = payers;
    this.reconciler = reconciler;
    this.addresses = addresses;
    this.compat = compat;
  }

  /** What to buy, and what the page believes it costs. It sells one unit, with no coupon. */
  public record CreateOrder(
      @Nullable String email,
      @Nullable String productId,
      @Nullable BigDecimal amount,
      @Nullable String paymentType,
      @Nullable Integer quantity,
      @Nullable String coupon,
      @Nullable String ref,
      @Schema(hidden = true) @Nullable Object separateCodes,
      @Schema(hidden = true) @Nullable Object key,
      @Schema(hidden = true) @Nullable Object gift) {}

  /** Where to pay. */
  public record CreatedOrder(int code, String msg, URI payUrl, String orderNo) {}

  /** Whether it is paid, and nothing else: the order number is no secret. */
  public record PaymentStatus(boolean success, String orderNo, String status) {}

  @POST
  @Path("/create-order")
  @Operation(summary = "Compatibility: place an order at 易支付")
  public CreatedOrder create(@Nullable CreateOrder body, RoutingContext request) {
    compat.requireOn();
    CreateOrder asked = Fields.body(body);
    ProductId productId = new ProductId(Fields.id("productId", asked.productId()));
    BigDecimal amount = asked.amount();
    if ((asked.quantity() != null && asked.quantity() != 1)
        || Fields.optionalText("coupon", asked.coupon(), 64) != null) {
      throw Refusal.invalid("compat_one_unit");
    }
    Fields.absent("separateCodes", asked.separateCodes());
    Fields.absent("key", asked.key());
    Fields.absent("gift", asked.gift());
    Selection selection = Selection.of(productId, null);
    Optional<Money> price =
        Money.in(CurrencyCode.CNY, pricing.price(selection, null, null, null, null).totals());
    if (amount != null
        && price.isPresent()
        && amount.compareTo(new BigDecimal(price.get().decimal())) != 0) {
      throw Refusal.invalid("amount", price.get().display());
    }
    String method =
        requireNonNullElse(Fields.optionalText("paymentType", asked.paymentType(), 32), "alipay");
    // This reply gives no access to the order, so the key need not be secret. The sender's address
    // keeps a stranger from changing the way to pay, and is never the key of the shop's form.
    PurchaseRequest.Repeats repeats =
        new PurchaseRequest.Repeats(
            "from " + addresses.of(request).value(), PurchaseRequest.Scope.WHILE_PAYABLE);
    Order order =
        checkout
            .place(
                new PurchaseRequest(
                        selection,
                        Referrer.checked(asked.ref()),
                        null,
                        Fields.email(asked.email()),
                        null,
                        Lang.ZH,
                        CompatCallbackRoutes.EPAY,
                        new PaymentMethod(method),
                        payers.of(request),
                        repeats)
                    .expecting(amount == null ? null : price.orElse(null)),
                addresses.of(request))
            .order();
    return new CreatedOrder(
        0,
        new Texts(Lang.ZH).get("compat.ordered"),
        paymentStarter.payUrl(order),
        order.no().value());
  }

  @GET
  @Path("/check-payment-status")
  @Operation(summary = "Compatibility: whether an order is paid")
  public PaymentStatus status(@RestQuery @Nullable String orderNo) {
    compat.requireOn();
    String no = Fields.text("orderNo", orderNo, 64);
    Order order = reconciler.watch(new OrderNo(no));
    return new PaymentStatus(
        true, no, order.paidAt() == null || order.isWithdrawn() ? "PENDING" : "PAID");
  }
}
