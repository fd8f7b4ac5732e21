package dev.latchkey.server.sales.orders.direct;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.sales.orders.api.OrderView;
import dev.latchkey.server.sales.orders.checkout.OrderTokenService;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/**
 * Orders at an agreed price. Whoever can name a price can name zero, and a pay link shows the codes
 * once it is paid, so these take the permission to issue codes.
 */
@Path("/api/v1")
@Access(Permission.ISSUE)
public class StaffOrderRoutes {

  private final StaffOrderService service;
  private final OfferMailer mailer;
  private final OrderRepository orders;
  private final OrderTokenService tokens;
  private final DealDrafter drafter;
  private final AuditLog audit;
  private final Clock clock;

  StaffOrderRoutes(
      StaffOrderService service,
      OfferMailer mailer,
      OrderRepository orders,
      OrderTokenService tokens,
      DealDrafter drafter,
      AuditLog audit,
      Clock clock) {
    this.service = service;
    this.mailer = mailer;
    this.orders = orders;
    this.tokens = tokens;
    this.drafter = drafter;
    this.audit = audit;
    this.clock = clock;
  }

  /** {@code price} is the total, and {@code lang} the language of the buyer's mails. */
  public record NewStaffOrder(
      @Nullable String productId,
      @Nullable Integer quantity,
      @Nullable Boolean separateCodes,
      @Nullable String key,
      @Nullable String coupon,
      @Nullable Amount price,
      @Nullable String email,
      @Nullable String lang,
      @Nullable String ref,
      @Nullable String company,
      @Nullable String note,
      @Nullable Integer validDays,
      @Schema(hidden = true) @Nullable Object gift,
      @Schema(hidden = true) @Nullable Object accountId,
      @Schema(hidden = true) @Nullable Object gateway,
      @Schema(hidden = true) @Nullable Object quoteId,
      @Schema(hidden = true) @Nullable Object currency,
      @Schema(hidden = true) @Nullable Object expectedPrice)
      implements AgreedSale.Body {}

  /** Both links hold the order's token. */
  public record StaffOrder(String orderNo, String payUrl, String quoteUrl, OrderView order) {}

  /** What to mail: {@code link} or {@code quote}. */
  public record OfferMail(@Nullable String kind) {}

  /** Why the order is no longer offered. */
  public record Cancellation(@Nullable String reason) {}

  @POST
  @Path("/admin/orders")
  @ResponseStatus(201)
  @Access(value = Permission.ISSUE, audit = "order_make")
  @Operation(summary = "Make an order at any price; one at zero is delivered at once")
  public StaffOrder make(
      @HeaderParam("Idempotency-Key") @Nullable String key,
      @Nullable NewStaffOrder body,
      RoutingContext request) {
    NewStaffOrder asked = Fields.body(body);
    AgreedSale sale = AgreedSale.checked(asked);
    Buyer buyer =
        new Buyer(Fields.email(asked.email()), null, AgreedSale.langOf(asked.lang(), request));
    audit.note(request, buyer.email().value(), drafter.inWords(sale));
    return view(
        service.make(
            sale,
            buyer,
            Fields.number("validDays", requireNonNullElse(asked.validDays(), 30), 1, 365),
            key == null ? null : Fields.id("Idempotency-Key", key)));
  }

  @GET
  @Path("/admin/orders/{orderNo}/links")
  @Operation(summary = "Read the pay link and the quote's link of an order that staff made")
  public StaffOrder links(@RestPath String orderNo) {
    Order order = orders.get(new OrderNo(orderNo));
    OfferMailer.offerOf(order);
    return view(order);
  }

  @POST
  @Path("/admin/orders/{orderNo}/send")
  @Access(value = Permission.ISSUE, audit = "order_send")
  @Operation(summary = "Mail the buyer the pay link or the quote of an order that staff made")
  public OrderView send(
      @RestPath String orderNo, @Nullable OfferMail body, RoutingContext request) {
    OfferMailer.Kind kind =
        EnumNames.parse(
            "kind", OfferMailer.Kind.class, Fields.required("kind", Fields.body(body).kind()));
    Order order = orders.get(new OrderNo(orderNo));
    audit.note(
        request, orderNo, Message.of("note.offer." + EnumNames.name(kind), order.email().value()));
    mailer.send(order, kind);
    return OrderView.of(order, clock.instant());
  }

  @POST
  @Path("/admin/orders/{orderNo}/cancel")
  @Access(value = Permission.SUPPORT, audit = "order_cancel")
  @Operation(summary = "Let an unpaid order expire now; a payment that still arrives is honoured")
  public OrderView cancel(
      @RestPath String orderNo, @Nullable Cancellation body, RoutingContext request) {
    audit.note(request, orderNo, Fields.reason(Fields.body(body).reason()));
    return OrderView.of(service.cancel(new OrderNo(orderNo)), clock.instant());
  }

  private StaffOrder view(Order order) {
    return new StaffOrder(
        order.no().value(),
        tokens.linkTo(order.no()).toString(),
        mailer.quoteUrl(order).toString(),
        OrderView.of(order, clock.instant()));
  }
}
