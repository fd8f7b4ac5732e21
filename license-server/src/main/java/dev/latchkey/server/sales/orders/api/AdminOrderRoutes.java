package dev.latchkey.server.sales.orders.api;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Verdict;
import dev.latchkey.server.sales.orders.repository.NoticeRepository;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.services.mail.MailView;
import dev.latchkey.server.services.mail.Outbox;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Orders and notices, as staff read them. */
@Path("/api/v1")
@Access(Permission.READ)
public class AdminOrderRoutes {
  private final OrderRepository orders;
  private final NoticeRepository notices;
  private final Outbox outbox;
  private final Clock clock;

  AdminOrderRoutes(OrderRepository orders, NoticeRepository notices, Outbox outbox, Clock clock) {
    this.orders = orders;
    this.notices = notices;
    this.outbox = outbox;
    this.clock = clock;
  }

  /**
   * An order with all that happened to it. A withdrawn one that was paid since is {@code
   * continuedAs} another.
   */
  public record OrderHistory(
      OrderView order,
      List<NoticeView> notices,
      List<MailView> mails,
      @Nullable String continuedAs) {}

  @GET
  @Path("/admin/orders/{orderNo}")
  @Operation(summary = "Read an order with its payments, notices and mails")
  public OrderHistory history(@RestPath String orderNo, RoutingContext request) {
    Order order = orders.get(new OrderNo(orderNo));
    OrderNo current = orders.current(order).no();
    return new OrderHistory(
        OrderView.of(order, clock.instant()),
        notices(orderNo, null, request),
        outbox.about(List.of(orderNo)).stream()
            .map(mail -> MailView.of(mail, Texts.of(request)))
            .toList(),
        current.equals(order.no()) ? null : current.value());
  }

  @GET
  @Path("/admin/notices")
  @Operation(summary = "List the newest 100 notices")
  public List<NoticeView> notices(
      @RestQuery @Nullable String orderNo,
      @RestQuery @Nullable String verdict,
      RoutingContext request) {
    return notices
        .find(
            orderNo == null ? null : new OrderNo(orderNo),
            verdict == null ? null : EnumNames.parse("verdict", Verdict.class, verdict))
        .stream()
        .map(notice -> NoticeView.of(notice, Texts.of(request)))
        .toList();
  }
}
