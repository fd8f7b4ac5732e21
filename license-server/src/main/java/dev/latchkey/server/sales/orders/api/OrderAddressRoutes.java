package dev.latchkey.server.sales.orders.api;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EditGuard;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.orders.addresses.OrderAddressService;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.services.staff.Actor;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Where an order's mail goes, for support. */
@Path("/api/v1")
public class OrderAddressRoutes {
  private final OrderRepository orders;
  private final OrderAddressService addresses;
  private final DeliveryService deliveries;
  private final EditGuard edits;
  private final RateLimiter limiter;
  private final AuditLog audit;
  private final Clock clock;

  OrderAddressRoutes(
      OrderRepository orders,
      OrderAddressService addresses,
      DeliveryService deliveries,
      EditGuard edits,
      RateLimiter limiter,
      AuditLog audit,
      Clock clock) {
    this.orders = orders;
    this.addresses = addresses;
    this.deliveries = deliveries;
    this.edits = edits;
    this.limiter = limiter;
    this.audit = audit;
    this.clock = clock;
  }

  /** Where to send the mail, if not to the present address. */
  public record Resend(@Nullable String email) {
    /** Null when the address stays. */
    public static @Nullable Email correctionIn(@Nullable Resend body) {
      return body == null || body.email() == null ? null : Fields.email(body.email());
    }

    /** For the audit log. */
    public static Message inWords(Email present, @Nullable Email corrected) {
      if (corrected == null || corrected.equals(present)) {
        return Message.of("note.sent_to", present.value());
      }
      return present.takesMail()
          ? Message.of("note.address_changed", present.value(), corrected.value())
          : Message.of("note.address_given", corrected.value());
    }
  }

  /** The right address. */
  public record NewAddress(@Nullable String email) {}

  /** What the correction did, in words, and the order afterwards. */
  public record CorrectedOrder(String message, OrderView order) {}

  @POST
  @Path("/admin/orders/{orderNo}/resend")
  @Access(value = Permission.SUPPORT, audit = "resend")
  @Operation(summary = "Mail a paid order's code again, perhaps to a corrected address")
  public OrderView resend(@RestPath String orderNo, @Nullable Resend body, RoutingContext request) {
    Email corrected = Resend.correctionIn(body);
    OrderNo no = new OrderNo(orderNo);
    Order order = change(no, corrected, request, () -> deliveries.resend(no, corrected)).order();
    return OrderView.of(order, clock.instant());
  }

  @POST
  @Path("/admin/orders/{orderNo}/address")
  @Access(value = Permission.SUPPORT, audit = "order_address")
  @Operation(summary = "Correct an order's address; if it is paid, move its goods and mail them")
  public CorrectedOrder correctAddress(
      @RestPath String orderNo, @Nullable NewAddress body, RoutingContext request) {
    Email corrected = Fields.email(Fields.body(body).email());
    OrderNo no = new OrderNo(orderNo);
    OrderAddressService.Correction done =
        change(no, corrected, request, () -> addresses.correct(no, corrected));
    Texts texts = Texts.of(request);
    String message = texts.of("address.outcome", EnumNames.name(done.outcome()), corrected.value());
    if (done.linkHolder() != null) {
      message += " " + texts.get("address.link_is_out", done.linkHolder().value());
    }
    return new CorrectedOrder(message, OrderView.of(done.order(), clock.instant()));
  }

  private <T> T change(
      OrderNo no, @Nullable Email corrected, RoutingContext request, Supplier<T> save) {
    Order order = orders.get(no);
    audit.note(request, no.value(), Resend.inWords(order.email(), corrected));
    // A job's mail opens the buyer's result, which support may not read.
    if (corrected != null
        && !corrected.equals(order.email())
        && order.product().is(Goods.Kind.JOB)
        && !Actor.of(request).may(Permission.MANAGE)) {
      throw Refusal.because(ErrorCode.FORBIDDEN, "resend.owner_only");
    }
    limiter.spend(Limit.RESENDS_PER_ORDER, no.value());
    return edits.unlessChanged(
        request, () -> orders.find(no).map(now -> now.email().value()), save);
  }
}
