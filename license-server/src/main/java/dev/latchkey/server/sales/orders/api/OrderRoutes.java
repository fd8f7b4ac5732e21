package dev.latchkey.server.sales.orders.api;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.AccountAccess;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.orders.checkout.CheckoutService;
import dev.latchkey.server.sales.orders.checkout.OrderTokenService;
import dev.latchkey.server.sales.orders.checkout.PayerResolver;
import dev.latchkey.server.sales.orders.checkout.PaymentStarter;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.delivery.Grant;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Gift;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.PurchaseRequest;
import dev.latchkey.server.sales.orders.model.Selection;
import dev.latchkey.server.sales.orders.settlement.Reconciler;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.Payer;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.services.staff.Actor;
import dev.latchkey.server.services.staff.StaffAuthenticator;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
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
  private final DeliveryService deliveries;
  private final ClientAddressResolver addresses;
  private final AccountAccess access;
  private final AccountRepository accounts;
  private final StaffAuthenticator authenticator;
  private final Site site;
  private final Clock clock;

  OrderRoutes(
      CheckoutService checkout,
      OrderTokenService tokens,
      PaymentStarter paymentStarter,
      PayerResolver payers,
      Reconciler reconciler,
      DeliveryService deliveries,
      ClientAddressResolver addresses,
      AccountAccess access,
      AccountRepository accounts,
      StaffAuthenticator authenticator,
      Site site,
      Clock clock) {
    this.authenticator = authenticator;
    this.access = access;
    this.accounts = accounts;
    this.checkout = checkout;
    this.tokens = tokens;
    this.paymentStarter = paymentStarter;
    this.payers = payers;
    this.reconciler = reconciler;
    this.deliveries = deliveries;
    this.addresses = addresses;
    this.site = site;
    this.clock = clock;
  }

  /** What to buy. */
  public record NewOrder(
      @Nullable String productId,
      @Nullable String email,
      @Nullable String gateway,
      @Nullable String method,
      @Nullable String accountId,
      @Nullable String quoteId,
      @Nullable String payerId,
      @Nullable Integer quantity,
      @Nullable Boolean separateCodes,
      @Nullable String coupon,
      @Nullable String key,
      @Nullable String ref,
      @Nullable GiftBody gift) {}

  /** Who gets the goods in place of the buyer, and a message for them. */
  public record GiftBody(@Nullable String email, @Nullable String message) {}

  /** Another way to pay, or the same one for a fresh code. */
  public record NewWay(
      @Nullable String gateway, @Nullable String method, @Nullable String payerId) {}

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

  /** Where an order stands. */
  public record OrderState(
      String orderNo,
      String status,
      String productId,
      Amount price,
      Instant expiresAt,
      @Nullable PromptView payment,
      @Nullable String licenseKey,
      @Nullable Boolean codeMailed,
      @Nullable Boolean revoked,
      @Nullable Boolean paidTwice,
      List<Amount> refunds) {}

  @POST
  @ResponseStatus(201)
  @Operation(summary = "Place an order; a repeat with the same Idempotency-Key gets the same one")
  public PlacedOrder place(
      @Nullable NewOrder body,
      @HeaderParam("Idempotency-Key") @Nullable String idempotencyKey,
      RoutingContext request) {
    NewOrder asked = Fields.body(body);
    String key = Fields.optionalText("Idempotency-Key", idempotencyKey, 200);
    Email email = addressOf(asked, request);
    Beneficiary beneficiary = beneficiary(asked, email, request);
    CheckoutService.Placement placement =
        checkout.place(
            new PurchaseRequest(
                Selection.checked(
                    asked.productId(),
                    asked.quoteId(),
                    asked.quantity(),
                    asked.separateCodes(),
                    asked.coupon(),
                    asked.key()),
                Fields.optionalText("ref", asked.ref(), 64),
                asked.gift() == null
                    ? null
                    : Gift.checked(asked.gift().email(), asked.gift().message()),
                email,
                beneficiary,
                Texts.of(request).lang(),
                new GatewayId(Fields.text("gateway", asked.gateway(), 32)),
                methodIn(asked.method()),
                payers.of(request, asked.payerId(), null),
                key == null
                    ? PurchaseRequest.Repeats.none()
                    : new PurchaseRequest.Repeats(
                        asked.accountId() == null ? key : key + "\n" + asked.accountId(),
                        PurchaseRequest.Scope.ALWAYS)),
            Actor.find(request).isPresent() ? null : addresses.of(request));
    Beneficiary stored = placement.order().beneficiary();
    // "me" is the same text for everyone, and an account's id can change in a merge.
    if (placement.repeated()
        && beneficiary != null
        && (stored == null
            || !accounts
                .get(stored.account())
                .id()
                .equals(accounts.get(beneficiary.account()).id()))) {
      throw new Refusal(ErrorCode.KEY_REUSED);
    }
    boolean guessable = placement.repeated() && key != null && key.length() < SECRET_KEY_LENGTH;
    return placed(placement.order(), !guessable || isKnown(beneficiary, request));
  }

  /** Whether the caller is signed in to the order's account, or is the vendor's back end. */
  private boolean isKnown(@Nullable Beneficiary beneficiary, RoutingContext request) {
    if (beneficiary != null) {
      return beneficiary.proven();
    }
    if (Fields.bearer(request).isEmpty() || AccountAccess.hasAccountToken(request)) {
      return false;
    }
    try {
      authenticator.admit(Permission.CREDITS, request);
      return true;
    } catch (Refusal notTheBackEnd) {
      return false;
    }
  }

  @POST
  @Path("/{orderNo}/payment")
  @Operation(summary = "Pay an unpaid order another way, or renew its code; takes its access token")
  public PlacedOrder changeWay(
      @RestPath String orderNo, @Nullable NewWay body, RoutingContext request) {
    Order order = reconciler.watch(tokens.admitted(orderNo, request));
    NewWay asked = Fields.body(body);
    Payer payer = payers.of(request, asked.payerId(), null);
    GatewayId gateway = new GatewayId(Fields.text("gateway", asked.gateway(), 32));
    Order offered =
        paymentStarter.offer(
            order.no(),
            paymentStarter.optionFor(
                order.totals(), gateway, methodIn(asked.method()), payer.browser()),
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
        paymentStarter.payUrl(order),
        site.url(PaymentStarter.payPath(order.no())),
        withAccess ? tokens.linkTo(order.no()) : null,
        Amount.of(order.price()),
        order.expiresAt(),
        PromptView.of(order, clock.instant(), site));
  }

  @GET
  @Path("/{orderNo}")
  @Operation(summary = "Read an order, with its access token as the bearer token")
  public OrderState read(@RestPath String orderNo, RoutingContext request) {
    Order order = reconciler.watch(tokens.admitted(orderNo, request));
    Order.Status status = order.statusAt(clock.instant());
    Grant grant = status == Order.Status.PAID ? deliveries.present(order) : Grant.NO_CODE;
    return new OrderState(
        orderNo,
        // Apps know four states, and this one too is unpaid and may yet be paid.
        EnumNames.name(status == Order.Status.WITHDRAWN ? Order.Status.EXPIRED : status),
        order.product().id().value(),
        Amount.of(order.price()),
        order.expiresAt(),
        PromptView.of(order, clock.instant(), site),
        grant.codeText(),
        grant.codeMailed() ? true : null,
        grant.revoked() ? true : null,
        order.balance().owedBack().isEmpty() ? null : true,
        order.balance().refunded().stream().map(Amount::of).toList());
  }

  /** An account's owner need give no address. */
  private Email addressOf(NewOrder asked, RoutingContext request) {
    if (asked.email() == null && asked.accountId() != null && !Fields.bearer(request).isEmpty()) {
      AccountAccess.Caller caller =
          access.admit(Fields.id("accountId", asked.accountId()), request);
      if (caller.isOwner()) {
        return Beneficiary.addressOf(caller.account());
      }
    }
    return Fields.email(asked.email());
  }

  private @Nullable Beneficiary beneficiary(NewOrder asked, Email email, RoutingContext request) {
    if (asked.accountId() == null) {
      return null;
    }
    String id = Fields.id("accountId", asked.accountId());
    if (Fields.bearer(request).isEmpty()) {
      return Beneficiary.unproven(accounts.get(new AccountId(id)).id());
    }
    AccountAccess.Caller caller = access.admit(id, request);
    return new Beneficiary(
        caller.account().id(),
        caller.isOwner(),
        email.equals(caller.licenseOwner()) ? caller.license() : null);
  }

  private static @Nullable PaymentMethod methodIn(@Nullable String text) {
    String method = Fields.optionalText("method", text, 32);
    return method == null ? null : new PaymentMethod(method);
  }
}
