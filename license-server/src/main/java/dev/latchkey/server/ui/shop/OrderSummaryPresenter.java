package dev.latchkey.server.ui.shop;

import dev.latchkey.server.goods.jobs.runs.JobPresenter;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.CreditPack;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.QuotedJob;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.delivery.Grant;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderBalance;
import dev.latchkey.server.ui.shop.views.CreditsBoughtPresenter;
import dev.latchkey.server.ui.shop.views.JobPanel;
import dev.latchkey.server.ui.shop.views.OrderSummary;
import dev.latchkey.server.ui.shop.views.OrderSummary.Delivery;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Decides what an order's page shows to its buyer, and to anyone else who has its number. */
@Singleton
final class OrderSummaryPresenter {
  private final DeliveryService deliveries;
  private final CreditsBoughtPresenter credits;
  private final JobPresenter jobs;

  OrderSummaryPresenter(
      DeliveryService deliveries, CreditsBoughtPresenter credits, JobPresenter jobs) {
    this.deliveries = deliveries;
    this.credits = credits;
    this.jobs = jobs;
  }

  OrderSummary of(Order order, boolean own, Instant now, RoutingContext request) {
    Order.Status status = order.statusAt(now);
    return new OrderSummary(
        order.no().value(),
        EnumNames.name(status),
        Duration.between(now, order.expiresAt()).plusSeconds(59).toMinutes(),
        new OrderSummary.Item(
            order.product().goods().kind(),
            Texts.of(request).of(order.product().name()),
            order.price().display(),
            againPath(order, own)),
        delivery(order, own, status == Order.Status.PAID, request),
        own ? news(order.balance(), Texts.of(request)) : List.of());
  }

  private static List<String> news(OrderBalance balance, Texts texts) {
    return Stream.concat(
            balance.owedBack().stream()
                .map(amount -> texts.get("news.paid_twice", amount.display())),
            balance.refunded().stream()
                .map(
                    amount ->
                        texts.get("news.refunded", amount.display())
                            + (balance.refundedOfPrice() == 0
                                ? " " + texts.get("news.extra_refunded")
                                : "")))
        .toList();
  }

  /** A quote's id gives access to the quote, so a stranger is not shown it. */
  private static String againPath(Order order, boolean own) {
    return own && order.product().is(Goods.Kind.JOB) && !order.isWithdrawn()
        ? QuotePage.pathOf(((QuotedJob) order.product().goods()).quote())
        : "/?product=" + order.product().id().value();
  }

  private Delivery delivery(Order order, boolean own, boolean paid, RoutingContext request) {
    String email = own ? order.email().value() : null;
    Goods goods = order.product().goods();
    if (!paid) {
      return new Delivery(email, null, false, false, null, null);
    }
    return switch (goods.kind()) {
      case LICENSE, PLAN, CHANGE -> {
        Grant grant = own ? deliveries.present(order) : Grant.NO_CODE;
        yield new Delivery(
            email, grant.codeText(), grant.codeMailed(), grant.revoked(), null, null);
      }
      case PACK -> {
        deliveries.deliver(order);
        yield new Delivery(
            email, null, false, false, credits.of(order, (CreditPack) goods, request), null);
      }
      case JOB ->
          new Delivery(
              email,
              null,
              false,
              false,
              null,
              own ? jobs.forBuyer(order).map(JobPanel::of).orElse(null) : null);
    };
  }
}
