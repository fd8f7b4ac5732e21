package dev.latchkey.server.sales.orders.api;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.sales.orders.checkout.CheckoutService;
import dev.latchkey.server.sales.orders.checkout.OrderTokenService;
import dev.latchkey.server.sales.orders.checkout.PayerResolver;
import dev.latchkey.server.sales.orders.checkout.PaymentStarter;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.PurchaseRequest;
import dev.latchkey.server.sales.orders.model.Referrer;
import dev.latchkey.server.sales.orders.settlement.Reconciler;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.Payer;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Buying, for other sites' pages and for apps. */
@Path("/api/v1/orders")
@Access(Permission.PUBLIC)
public class OrderRoutes {
  /** A shorter Idempotency-Key, such as a counter, could be guessed. */
  private static final int SECRET_KEY_LENGTH = 16;

  private final CheckoutService checkout;
  private final OrderTokenService tokens;
  private final PaymentStarter paymentStarter;
  private final PayerResolver payers;
  private final Reconciler reconciler;
  private final BuyerResolver buyers;
  private final Site site;
  private final Clock clock;

  OrderRoutes(
      CheckoutService checkout,
      OrderTokenService tokens,
      PaymentStarter paymentStarter,
      PayerResolver payers,
      Reconciler reconciler,
      BuyerResolver buyers,
      Site site,
      Clock clock) {
    this.checkout = checkout;
    this.tokens = tokens;
    this.paymentStarter = paymentStarter;
    this.payers = payers;
    this.reconciler = reconciler;
    this.buyers = buyers;
    this.site = site;
    this.clock = clock;
  }

  /** Another way to pay, or the same one for a fresh code. What is bought cannot change. */
  public record NewWay(
      @Nullable String gateway,
      @Nullable String method,
      @Nullable String payerId,
      @Schema(hidden = true) @Nullable Object quantity,
      @Schema(hidden = true) @Nullable Object separateCodes,
      @Schema(hidden = true) @Nullable Object coupon,
      @Schema(hidden = true) @Nullable Object key,
      @Schema(hidden = true) @Nullable Object ref,
      @Schema(hidden = true) @Nullable Object gift,
      @Schema(hidden = true) @Nullable Object currency,
      @Schema(hidden = true) @Nullable Object expectedPrice) {}

  /** Where to pay, and how to follow the order. A repeat that may be a guess cannot follow it. */
  public record PlacedOrder(
      String orderNo,
      @Nullable String accessToken,
      URI payUrl,
      URI shortPayUrl,
      @Nullable URI orderUrl,
      Amount price,
      Instant expiresAt,
      @Nullable PromptView payment) {}

  @POST
  @ResponseStatus(201)
  @Operation(summary = "Place an order; a repeat with the same Idempotency-Key gets the same one")
  public PlacedOrder place(
      @Nullable NewOrder body,
      @HeaderParam("Idempotency-Key") @Nullable String idempotencyKey,
      RoutingContext request) {
    NewOrder asked = Fields.body(body);
    String key = Fields.optionalText("Idempotency-Key", idempotencyKey, 200);
    Buyer buyer =
        buyers.find(asked, request).orElseThrow(() -> new Refusal(ErrorCode.EMAIL_INVALID));
    Beneficiary beneficiary = buyer.beneficiary();
    CheckoutService.Placement placement =
        checkout.place(
            new PurchaseRequest(
                asked.toSelection(),
                Referrer.checked(asked.ref()),
                asked.toGift(),
                buyer.email(),
                beneficiary,
                buyer.lang(),
                asked.toGateway(),
                asked.toMethod(),
                payers.of(request, asked.payerId(), null),
                key == null
                    ? PurchaseRequest.Repeats.none()
                    : new PurchaseRequest.Repeats(
                        asked.accountId() == null ? key : key + "\n" + asked.accountId(),
                        PurchaseRequest.Scope.ALWAYS),
                asked.toCurrency(),
                asked.toExpectedPrice(),
                List.of()),
            buyers.senderOf(request));
    if (placement.repeated()
        && beneficiary != null
        && !buyers.isSameAccount(beneficiary, placement.order().beneficiary())) {
      throw new Refusal(ErrorCode.KEY_REUSED);
    }
    boolean guessable = placement.repeated() && key != null && key.length() < SECRET_KEY_LENGTH;
    return placed(placement.order(), !guessable || buyers.isKnown(beneficiary, request));
  }

  @POST
  @Path("/{orderNo}/payment")
  @Operation(summary = "Pay an unpaid order another way, or renew its code; takes its access token")
  public PlacedOrder changeWay(
      @RestPath String orderNo, @Nullable NewWay body, RoutingContext request) {
    Order order = reconciler.watch(tokens.admitted(orderNo, request));
    NewWay asked = Fields.body(body);
    Fields.absent("quantity", asked.quantity());
    Fields.absent("separateCodes", asked.separateCodes());
    Fields.absent("coupon", asked.coupon());
    Fields.absent("key", asked.key());
    Fields.absent("ref", asked.ref());
    Fields.absent("gift", asked.gift());
    Fields.absent("currency", asked.currency());
    Fields.absent("expectedPrice", asked.expectedPrice());

    Payer payer = payers.of(request, asked.payerId(), null);
    GatewayId gateway = new GatewayId(Fields.text("gateway", asked.gateway(), 32));
    Order offered =
        paymentStarter.offer(
            order.no(),
            paymentStarter.optionFor(
                order.totals(), gateway, NewOrder.methodIn(asked.method()), payer.browser()),
            payer);
    if (offered.statusAt(clock.instant()) != Order.Status.PENDING) {
      throw new Refusal(ErrorCode.ORDER_NOT_PAYABLE);
    }
    return placed(offered, true);
  }

  private PlacedOrder placed(Order order, boolean withAccess) {
    String no = order.no().value();
    return new PlacedOrder(
        no,
        withAccess ? tokens.of(order.no()).reveal() : null,
        withAccess && order.gateway().equals(GatewayId.FREE)
            ? tokens.linkTo(order.no())
            : paymentStarter.payUrl(order),
        site.url(PaymentStarter.payPath(order.no())),
        withAccess ? tokens.linkTo(order.no()) : null,
        Amount.of(order.price()),
        order.expiresAt(),
        PromptView.of(order, clock.instant(), site));
  }
}
