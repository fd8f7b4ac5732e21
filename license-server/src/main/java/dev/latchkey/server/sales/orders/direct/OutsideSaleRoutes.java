package dev.latchkey.server.sales.orders.direct;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.orders.api.OrderView;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.text.Normalizer;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** Sales made in other shops. The reply holds codes, so it takes the permission to issue them. */
@Path("/api/v1")
public class OutsideSaleRoutes {

  private final OutsideSaleService sales;
  private final DeliveryService deliveries;
  private final DealDrafter drafter;
  private final AuditLog audit;
  private final Clock clock;

  OutsideSaleRoutes(
      OutsideSaleService sales,
      DeliveryService deliveries,
      DealDrafter drafter,
      AuditLog audit,
      Clock clock) {
    this.sales = sales;
    this.deliveries = deliveries;
    this.drafter = drafter;
    this.audit = audit;
    this.clock = clock;
  }

  /** {@code price} is the total. Without {@code mail}, a buyer with an address is mailed. */
  public record NewOutsideSale(
      @Nullable String channel,
      @Nullable String reference,
      @Nullable Instant at,
      @Nullable String productId,
      @Nullable Integer quantity,
      @Nullable Boolean separateCodes,
      @Nullable String key,
      @Nullable String coupon,
      @Nullable Amount price,
      @Nullable String email,
      @Nullable Boolean mail,
      @Nullable String lang,
      @Nullable String ref,
      @Nullable String company,
      @Nullable String note,
      @Schema(hidden = true) @Nullable Object gift,
      @Schema(hidden = true) @Nullable Object accountId,
      @Schema(hidden = true) @Nullable Object gateway,
      @Schema(hidden = true) @Nullable Object quoteId,
      @Schema(hidden = true) @Nullable Object currency,
      @Schema(hidden = true) @Nullable Object expectedPrice)
      implements AgreedSale.Body {}

  /** The codes are those that still work. */
  public record OutsideSale(String orderNo, List<String> licenseKeys, OrderView order) {}

  @POST
  @Path("/admin/outside-sales")
  @Access(value = Permission.ISSUE, audit = "outside_sale")
  @Operation(summary = "Record and deliver a sale made elsewhere; a repeat gets the same order")
  public RestResponse<OutsideSale> record(@Nullable NewOutsideSale body, RoutingContext request) {
    NewOutsideSale asked = Fields.body(body);
    OutsideSaleService.Origin origin =
        new OutsideSaleService.Origin(
            channelOf(asked.channel()),
            Fields.text("reference", plain(Fields.text("reference", asked.reference(), 128)), 128),
            asked.at());
    AgreedSale sale = AgreedSale.checked(asked);
    Email email = asked.email() == null ? null : Fields.email(asked.email());
    audit.note(
        request,
        OrderNo.ofCharge(origin.channel(), origin.reference()).value(),
        Message.of(
            "note.outside", drafter.inWords(sale), origin.channel().value(), origin.reference()));
    OutsideSaleService.Recorded recorded =
        sales.record(
            origin,
            sale,
            new OutsideSaleService.Recipient(
                email,
                AgreedSale.langOf(asked.lang(), request),
                requireNonNullElse(asked.mail(), email != null)));
    Order order = recorded.order();
    return RestResponse.status(
        recorded.repeated() ? RestResponse.Status.OK : RestResponse.Status.CREATED,
        new OutsideSale(
            order.no().value(),
            deliveries.present(order).codeTexts(),
            OrderView.of(order, clock.instant())));
  }

  /** In any case, so that "Taobao" and "taobao" are one line in the books. */
  private static GatewayId channelOf(@Nullable String typed) {
    String name = plain(Fields.text("channel", typed, 64)).toLowerCase(Locale.ROOT);
    if (!name.matches("[a-z0-9\\p{IsHan}][a-z0-9\\p{IsHan}_.-]{0,31}")) {
      throw Refusal.invalid("channel").at("channel");
    }
    return new GatewayId(name);
  }

  /** Pasted text may be widened, or carry marks that nobody sees. */
  private static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).replaceAll("\\p{Cf}", "").strip();
  }
}
