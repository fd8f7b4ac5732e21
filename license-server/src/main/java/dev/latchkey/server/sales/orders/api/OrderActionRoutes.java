package dev.latchkey.server.sales.orders.api;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EditGuard;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.Verdict;
import dev.latchkey.server.sales.orders.repository.NoticeRepository;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.orders.settlement.HandEntryService;
import dev.latchkey.server.sales.orders.settlement.PaymentQueryService;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.text.Normalizer;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** What support does to an order. */
@Path("/api/v1")
public class OrderActionRoutes {
  private final EditGuard edits;
  private final OrderRepository orders;
  private final DeliveryService deliveries;
  private final PaymentQueryService queries;
  private final HandEntryService handEntries;
  private final NoticeRepository notices;
  private final AuditLog audit;
  private final Clock clock;

  OrderActionRoutes(
      OrderRepository orders,
      DeliveryService deliveries,
      PaymentQueryService queries,
      HandEntryService handEntries,
      NoticeRepository notices,
      AuditLog audit,
      Clock clock,
      EditGuard edits) {
    this.edits = edits;
    this.orders = orders;
    this.deliveries = deliveries;
    this.queries = queries;
    this.handEntries = handEntries;
    this.notices = notices;
    this.audit = audit;
    this.clock = clock;
  }

  /**
   * With the gateway's trade number, the payment can be refunded there before its notice comes.
   * {@code transfer} says whether it came by bank transfer; without it, the buyer's last choice
   * counts.
   */
  public record MarkPaid(
      @Nullable String reason, @Nullable String tradeNo, @Nullable Boolean transfer) {
    static @Nullable String tradeNoIn(@Nullable MarkPaid body) {
      String typed = Fields.optionalText("tradeNo", Fields.body(body).tradeNo(), 128);
      if (typed == null) {
        return null;
      }
      // Statements mark numbers as text with a backtick, receipts group digits, and IMEs widen
      // them.
      String plain =
          Normalizer.normalize(typed, Normalizer.Form.NFKC)
              .replaceAll("\\p{Cf}", "")
              .strip()
              .replaceFirst("^[`']", "");
      String number = plain.matches("[\\d ]+") ? plain.replace(" ", "") : plain;
      return number.isEmpty() ? null : number;
    }
  }

  /** What the gateway said, in words, and the order afterwards. */
  public record Checked(String message, OrderView order) {}

  /** Those that still work, without any that was replaced or is a gift. */
  public record OrderCodes(List<String> licenseKeys) {}

  @GET
  @Path("/admin/orders/{orderNo}/codes")
  @Access(Permission.SUPPORT)
  @Operation(summary = "Read all the codes of a paid order")
  public OrderCodes codes(@RestPath String orderNo) {
    return new OrderCodes(deliveries.present(orders.get(new OrderNo(orderNo))).codeTexts());
  }

  @POST
  @Path("/admin/orders/{orderNo}/check")
  @Access(value = Permission.SUPPORT, audit = "order_check")
  @Operation(summary = "Ask the gateway about an order now, and deliver if it is paid")
  public Checked check(@RestPath String orderNo, RoutingContext request) {
    audit.note(request, orderNo, "");
    Order order = orders.get(new OrderNo(orderNo));
    Verdict verdict = queries.askNow(order);
    return new Checked(
        Texts.of(request)
            .get(
                verdict == Verdict.NOT_PAID
                    ? "verdict.checked_unpaid"
                    : "verdict." + EnumNames.name(verdict)),
        view(order.no()));
  }

  @POST
  @Path("/admin/orders/{orderNo}/mark-paid")
  @Access(value = Permission.SUPPORT, audit = "order_mark_paid")
  @Operation(
      summary =
          "Record a bank transfer, or a payment that the gateway has not reported, and deliver")
  public OrderView markPaid(
      @RestPath String orderNo, @Nullable MarkPaid body, RoutingContext request) {
    String tradeNo = MarkPaid.tradeNoIn(body);
    audit.note(request, orderNo, Fields.reason(Fields.body(body).reason()));
    return OrderView.of(
        handEntries.enter(new OrderNo(orderNo), tradeNo, Fields.body(body).transfer()),
        clock.instant());
  }

  @POST
  @Path("/admin/orders/{orderNo}/hand-entry/correct")
  @Access(value = Permission.SUPPORT, audit = "entry_correct")
  @Operation(summary = "Change the trade number of a payment that was entered by hand")
  public OrderView correctEntry(
      @RestPath String orderNo, @Nullable MarkPaid body, RoutingContext request) {
    String tradeNo = MarkPaid.tradeNoIn(body);
    if (Fields.body(body).transfer() != null) {
      throw Refusal.invalid("transfer_fixed");
    }
    OrderNo no = new OrderNo(orderNo);
    audit.note(
        request,
        orderNo,
        Message.of(
            "note.trade_no_changed",
            inWords(typedNumber(no).filter(old -> !old.equals(Payment.byHand(no))).orElse(null)),
            inWords(tradeNo),
            Fields.reason(Fields.body(body).reason())));
    return OrderView.of(
        edits.unlessChanged(request, () -> typedNumber(no), () -> handEntries.correct(no, tradeNo)),
        clock.instant());
  }

  private Optional<String> typedNumber(OrderNo no) {
    return orders.get(no).handEntry().map(Payment::tradeNo);
  }

  private static Message inWords(@Nullable String tradeNo) {
    return tradeNo == null ? Message.of("note.no_number") : texts -> tradeNo;
  }

  /** Why the money is not there after all. */
  public record Withdrawal(@Nullable String reason) {}

  @POST
  @Path("/admin/orders/{orderNo}/hand-entry/withdraw")
  @Access(value = Permission.SUPPORT, audit = "entry_withdraw")
  @Operation(summary = "Withdraw a payment that was entered by hand, and take its goods back")
  public OrderView withdrawEntry(
      @RestPath String orderNo, @Nullable Withdrawal body, RoutingContext request) {
    audit.note(request, orderNo, Fields.reason(Fields.body(body).reason()));
    return OrderView.of(handEntries.withdraw(new OrderNo(orderNo)), clock.instant());
  }

  @POST
  @Path("/admin/notices/dismiss")
  @Access(value = Permission.SUPPORT, audit = "notice_dismiss")
  @Operation(
      summary = "Take the rejected notices of one verdict, up to a time, off the attention list")
  public void dismiss(@Nullable Dismiss body, RoutingContext request) {
    Verdict verdict =
        EnumNames.parse(
            "verdict", Verdict.class, Fields.required("verdict", Fields.body(body).verdict()));
    audit.note(request, EnumNames.name(verdict), "");
    Instant now = clock.instant();
    Instant until = requireNonNullElse(Fields.body(body).until(), now);
    notices.dismiss(
        verdict, until.isAfter(now) ? now : until.isBefore(Instant.EPOCH) ? Instant.EPOCH : until);
  }

  /** Which notices were seen. */
  public record Dismiss(@Nullable String verdict, @Nullable Instant until) {}

  private OrderView view(OrderNo no) {
    return OrderView.of(orders.current(orders.get(no)), clock.instant());
  }
}
