package dev.latchkey.server.sales.orders.checkout;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.OutboundHttp;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Plan;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.orders.repository.AttemptRepository;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.orders.settlement.Reconciler;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.GatewayBulkhead;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.payments.Payer;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import dev.latchkey.server.sales.payments.PaymentRequest;
import dev.latchkey.server.sales.payments.StartResult;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Starts payments at gateways, and starts them again for a stale prompt or another way to pay. */
@Singleton
public final class PaymentStarter {
  private static final Logger LOG = Logger.getLogger(PaymentStarter.class);
  static final int MAX_ATTEMPTS = 20;

  private final OrderRepository orders;
  private final AttemptRepository orderAttempts;
  private final GatewayRegistry gateways;
  private final Reconciler reconciler;
  private final TransferService transfers;
  private final Duration lifetime;
  private final Site site;
  private final Clock clock;
  private final Duration longestStart;
  private final GatewayBulkhead bulkhead = new GatewayBulkhead();

  PaymentStarter(
      OrderRepository orders,
      AttemptRepository orderAttempts,
      GatewayRegistry gateways,
      Reconciler reconciler,
      TransferService transfers,
      OrderSettings settings,
      OutboundHttp http,
      Site site,
      Clock clock) {
    this.orders = orders;
    this.orderAttempts = orderAttempts;
    this.gateways = gateways;
    this.reconciler = reconciler;
    this.transfers = transfers;
    this.lifetime = settings.lifetime();
    this.site = site;
    this.clock = clock;
    this.longestStart = http.deadline().plusSeconds(2);
  }

  /**
   * Refuses a way that cannot charge its total. A null method is the first that fits the browser.
   */
  public PaymentOption optionFor(
      List<Money> totals, GatewayId id, @Nullable PaymentMethod method, Browser browser) {
    PaymentOption option =
        find(totals, id, method, browser)
            .orElseThrow(() -> new Refusal(ErrorCode.GATEWAY_UNAVAILABLE));
    refusalOf(option)
        .ifPresent(
            refusal -> {
              throw refusal;
            });
    return option;
  }

  /** As {@link #optionFor}, whatever the amount. */
  public Optional<PaymentOption> find(
      List<Money> totals, GatewayId id, @Nullable PaymentMethod method, Browser browser) {
    return gateways
        .find(id)
        .flatMap(
            gateway ->
                methodFor(id, method, browser)
                    .flatMap(chosen -> PaymentOption.of(totals, gateway, chosen)));
  }

  /** Present when the amount is too small or too large for its gateway. */
  public Optional<Refusal> refusalOf(PaymentOption option) {
    Money price = option.price();
    return gateways
        .find(option.gateway())
        .flatMap(gateway -> gateway.limitsIn(price.currency()).refusalOf(price));
  }

  Optional<PaymentMethod> methodFor(GatewayId id, @Nullable PaymentMethod asked, Browser browser) {
    return Optional.ofNullable(asked)
        .or(
            () ->
                gateways
                    .find(id)
                    .flatMap(gateway -> gateway.methodsFor(browser).stream().findFirst()));
  }

  /** The order, ready to be paid this way. One that is paid or expired comes back as it is. */
  public Order offer(OrderNo no, PaymentOption option, Payer payer) {
    while (true) {
      Order order = orders.get(no);
      Instant now = clock.instant();
      TransferService.requireFitting(order.product(), option);
      PaymentAttempt last = order.lastAttempt();
      boolean same = last.way().equals(option);
      if (order.statusAt(now) != Order.Status.PENDING || (same && last.promptAt(now).isPresent())) {
        return order;
      }
      int made = order.allAttempts().size();
      if (same && isStarting(last, now)) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
      } else if (made >= MAX_ATTEMPTS) {
        throw Refusal.invalid("attempts", MAX_ATTEMPTS);
      } else {
        Optional<Order> mine =
            orderAttempts.tryAddAttempt(order, PaymentAttempt.begin(no, made, option, now));
        if (mine.isPresent()) {
          // The earlier one is asked about, and closed, so that the buyer does not pay both.
          reconciler.checkSoon(no);
          start(mine.get(), payer);
          // The earlier one may have been paid meanwhile.
          return orders.get(no);
        }
      }
    }
  }

  /** Where to send the buyer: the gateway's page, or else ours. */
  public URI payUrl(Order order) {
    PaymentPrompt prompt = order.lastAttempt().prompt();
    if (prompt instanceof PaymentPrompt.Redirect redirect) {
      return URI.create(redirect.url());
    }
    return site.url(
        prompt instanceof PaymentPrompt.HandOver
            ? payPath(order.no())
            : "/orders/" + order.no().inUrl());
  }

  /** Leads to paying in the order's present way, and starts that again if it has gone stale. */
  public static String payPath(OrderNo no) {
    return "/orders/" + no.inUrl() + "/pay";
  }

  /** For the one caller who stored the order's last attempt. */
  Order start(Order stored, Payer payer) {
    Order order = transfers.allowTime(stored, payer);
    PaymentAttempt attempt = order.lastAttempt();
    StartResult start =
        gateways
            .find(attempt.gateway())
            .map(gateway -> startAt(gateway.speaking(order.lang()), request(order, attempt, payer)))
            .orElse(new StartResult.Failed("the gateway is off"));
    orderAttempts.saveStart(order, start);
    if (start instanceof StartResult.Failed failed) {
      LOG.warnf(
          "%s did not start order %s: %s",
          attempt.gateway().value(), order.no().value(), failed.cause());
      throw Refusal.because(ErrorCode.GATEWAY_SILENT, "payment.not_started");
    }
    Order started = order.withLastAttempt(attempt.begunAs((StartResult.Started) start));
    transfers.mailInstructions(started, payer);
    return started;
  }

  private boolean isStarting(PaymentAttempt attempt, Instant now) {
    return attempt.prompt() == null
        && attempt.failure() == null
        && Duration.between(attempt.startedAt(), now).abs().compareTo(longestStart) < 0;
  }

  private StartResult startAt(Gateway gateway, PaymentRequest request) {
    return bulkhead
        .take(gateway.id(), () -> gateway.start(request))
        .orElse(new StartResult.Failed("too many calls are waiting for it"));
  }

  /** How a gateway that renews by itself should go on charging; null for once. */
  private static PaymentRequest.@Nullable Renewal renewalOf(Order order) {
    Goods goods = order.product().goods();
    return switch (goods.kind()) {
      case PLAN ->
          new PaymentRequest.Renewal(((Plan) goods).months(), order.pricing().laterPrice());
      case LICENSE, PACK, JOB, CHANGE -> null;
    };
  }

  private PaymentRequest request(Order order, PaymentAttempt attempt, Payer payer) {
    return new PaymentRequest(
        attempt.reference(),
        attempt.price(),
        order.product().name().in(order.lang().locale()),
        attempt.method(),
        renewalOf(order),
        // An order may be payable for weeks, which gateways do not allow of a payment.
        attempt.isTransfer()
            ? order.expiresAt()
            : Collections.min(List.of(order.expiresAt(), attempt.startedAt().plus(lifetime))),
        payer,
        new PaymentRequest.Links(
            site.url(attempt.gateway().noticePath()),
            site.url("/pay/return/" + order.no().inUrl()),
            site.url("/pay/cancel/" + order.no().inUrl()),
            site.url(payPath(order.no()))));
  }
}
