package dev.latchkey.server.orders;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.catalog.Plan;
import dev.latchkey.server.catalog.Product;
import dev.latchkey.server.payments.Browser;
import dev.latchkey.server.payments.Gateway;
import dev.latchkey.server.payments.GatewayId;
import dev.latchkey.server.payments.Gateways;
import dev.latchkey.server.payments.Payer;
import dev.latchkey.server.payments.PaymentMethod;
import dev.latchkey.server.payments.PaymentRequest;
import dev.latchkey.server.payments.Prompt;
import dev.latchkey.server.payments.Start;
import dev.latchkey.server.payments.Turns;
import dev.latchkey.server.web.OutboundHttp;
import dev.latchkey.server.web.Refusal;
import dev.latchkey.server.web.Site;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Starts payments at gateways, and starts them again for a stale prompt or another way to pay. */
@Singleton
public final class Cashier {
  private static final Logger LOG = Logger.getLogger(Cashier.class);
  private static final int MAX_ATTEMPTS = 20;

  private final Orders orders;
  private final OrderAttempts orderAttempts;
  private final Gateways gateways;
  private final Reconciler reconciler;
  private final Site site;
  private final Clock clock;
  private final Duration longestStart;
  private final Turns turns = new Turns();

  Cashier(
      Orders orders,
      OrderAttempts orderAttempts,
      Gateways gateways,
      Reconciler reconciler,
      OutboundHttp http,
      Site site,
      Clock clock) {
    this.orders = orders;
    this.orderAttempts = orderAttempts;
    this.gateways = gateways;
    this.reconciler = reconciler;
    this.site = site;
    this.clock = clock;
    this.longestStart = http.deadline().plusSeconds(2);
  }

  /** A null method is the first that fits the browser. */
  public Way wayFor(
      Product product, GatewayId id, @Nullable PaymentMethod method, Browser browser) {
    return gateways
        .find(id)
        .flatMap(
            gateway ->
                Optional.ofNullable(method)
                    .or(() -> gateway.methodsFor(browser).stream().findFirst())
                    .flatMap(chosen -> Way.of(product, gateway, chosen)))
        .orElseThrow(() -> new Refusal(ErrorCode.GATEWAY_UNAVAILABLE));
  }

  /** The order, ready to be paid this way. One that is paid or expired comes back as it is. */
  public Order offer(OrderNo no, Way way, Payer payer) {
    while (true) {
      Order order = orders.get(no);
      Instant now = clock.instant();
      Attempt last = order.lastAttempt();
      boolean same = last.way().equals(way);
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
            orderAttempts.tryAddAttempt(order, Attempt.begin(no, made, way, now));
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
    return order.lastAttempt().prompt() instanceof Prompt.Redirect redirect
        ? URI.create(redirect.url())
        : site.url("/orders/" + order.no().value());
  }

  /** For the one caller who stored the order's last attempt. */
  Order start(Order order, Payer payer) {
    Attempt attempt = order.lastAttempt();
    Start start =
        gateways
            .find(attempt.gateway())
            .map(gateway -> inTurn(gateway, request(order, attempt, payer)))
            .orElse(new Start.Failed("the gateway is off"));
    orderAttempts.saveStart(order, start);
    if (start instanceof Start.Failed failed) {
      LOG.warnf(
          "%s did not start order %s: %s",
          attempt.gateway().value(), order.no().value(), failed.cause());
      throw Refusal.because(ErrorCode.GATEWAY_SILENT, "payment.not_started");
    }
    return order.withLastAttempt(attempt.begunAs((Start.Started) start));
  }

  private boolean isStarting(Attempt attempt, Instant now) {
    return attempt.prompt() == null
        && attempt.failure() == null
        && Duration.between(attempt.startedAt(), now).abs().compareTo(longestStart) < 0;
  }

  private Start inTurn(Gateway gateway, PaymentRequest request) {
    return turns
        .take(gateway.id(), () -> gateway.start(request))
        .orElse(new Start.Failed("too many calls are waiting for it"));
  }

  private PaymentRequest request(Order order, Attempt attempt, Payer payer) {
    String no = order.no().value();
    return new PaymentRequest(
        attempt.reference(),
        attempt.price(),
        order.product().name().in(order.lang().locale()),
        attempt.method(),
        order.product().goods() instanceof Plan plan ? Integer.valueOf(plan.months()) : null,
        order.expiresAt(),
        payer,
        new PaymentRequest.Links(
            site.url(attempt.gateway().noticePath()),
            site.url("/pay/return/" + no),
            site.url("/orders/" + no + "/pay")));
  }
}
