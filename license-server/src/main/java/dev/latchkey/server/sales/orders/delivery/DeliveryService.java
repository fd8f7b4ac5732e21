package dev.latchkey.server.sales.orders.delivery;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.WorkSchedule;
import dev.latchkey.server.sales.orders.receipts.ReceiptLinks;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.orders.repository.OrderWorkRepository;
import dev.latchkey.server.services.mail.Outbox;
import io.quarkus.arc.All;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Turns "paid" into goods and a mail. Every step has an id derived from the order, so it can be run
 * again.
 */
@Singleton
public final class DeliveryService {

  private static final Logger LOG = Logger.getLogger(DeliveryService.class);

  private final OrderRepository orders;
  private final OrderWorkRepository orderWork;
  private final Map<Goods.Kind, Fulfilment> fulfilments;
  private final Outbox outbox;
  private final Clock clock;
  private final OrderEvents events;
  private final ReceiptLinks receipts;
  private final Event<BalanceChanged> balances;

  DeliveryService(
      OrderRepository orders,
      OrderWorkRepository orderWork,
      @All List<Fulfilment> fulfilments,
      Outbox outbox,
      Clock clock,
      ReceiptLinks receipts,
      Event<BalanceChanged> balances,
      OrderEvents events) {
    this.orders = orders;
    this.orderWork = orderWork;
    this.fulfilments = fulfilments.stream().collect(toMap(Fulfilment::kind, each -> each));
    // At the start, rather than when somebody has paid.
    if (this.fulfilments.size() < Goods.Kind.values().length) {
      throw new IllegalStateException(
          "Only these kinds of goods have a Fulfilment: " + this.fulfilments.keySet());
    }
    this.outbox = outbox;
    this.clock = clock;
    this.events = events;
    this.receipts = receipts;
    this.balances = balances;
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers.create("delivery", 1).start(this::resumeNext);
  }

  /** For a caller who has learned of the payment. A failure is logged and left to the worker. */
  public void begin(Order paid) {
    try {
      deliver(paid);
    } catch (RuntimeException e) {
      LOG.errorf(e, "Order %s is paid; its delivery failed and will be resumed", paid.no().value());
    }
  }

  /** The goods of a paid order, delivered now if nobody has yet. */
  public Grant deliver(Order order) {
    if (order.paidAt() == null) {
      throw new Refusal(ErrorCode.ORDER_NOT_PAID);
    }

    Fulfilment fulfilment = fulfilmentOf(order.product());
    Grant grant = fulfilment.grant(order);
    if (order.work() == Order.Work.DELIVER) {
      if (order.details().mailsGoods()) {
        outbox.enqueue(
            "order-" + order.no().value(),
            order.no().value(),
            order.email(),
            receipts.addTo(fulfilment.mailFor(order), order));
        fulfilment.mailRecipient(order, "order-" + order.no().value() + "-gift");
      }
      events.paid(order);
      orderWork.finishDelivery(order);
    }
    return grant;
  }

  /** As {@link #deliver}, for showing to the buyer: a revoked code is left out. */
  public Grant present(Order order) {
    Grant grant = deliver(order);
    return fulfilmentOf(order.product()).isLive(order) ? grant : Grant.REVOKED;
  }

  /** The order afterwards, and whether its goods went along to a corrected address. */
  public record Resent(Order order, boolean goodsMoved) {}

  /** Mails the goods again. A corrected address becomes the order's, for recovery too. */
  public Resent resend(OrderNo no, @Nullable Email corrected) {
    Order order = orders.get(no);
    if (order.isWithdrawn()) {
      throw Refusal.invalid("withdrawn");
    }
    if (order.statusAt(clock.instant()) == Order.Status.REFUNDED) {
      throw new Refusal(ErrorCode.ORDER_REFUNDED);
    }
    deliver(order);
    Fulfilment fulfilment = fulfilmentOf(order.product());
    if (order.unitsRefunded() > 0) {
      // A backup can miss a partial refund's effect, and the mail must not list what has gone.
      fulfilment.takeBack(order);
    }
    if (!fulfilment.isLive(order)) {
      throw Refusal.invalid("revoked");
    }
    boolean moved = false;
    if (corrected != null) {
      // The goods first: after a crash in between, the order still says where they came from.
      moved = fulfilment.followEmail(order, corrected);
      order = orders.changeEmail(no, corrected);
      outbox.withdrawUnlessTo(no.value(), corrected);
    } else {
      fulfilment.mailRecipient(order, "resend-" + UUID.randomUUID());
    }
    outbox.enqueue(
        "resend-" + UUID.randomUUID(),
        no.value(),
        order.email(),
        receipts.addTo(fulfilment.mailFor(order), order));
    return new Resent(order, moved);
  }

  public void takeBackIfDue(Order order) {
    if (order.work() == Order.Work.TAKE_BACK) {
      fulfilmentOf(order.product()).takeBack(order);
      balances.fire(new BalanceChanged(order.no()));
      events.refunded(order);
      orderWork.finishTakeBack(order);
    }
  }

  private boolean resumeNext() {
    Instant now = clock.instant();
    Optional<Order> paid = claim(Order.Work.DELIVER, now);
    paid.ifPresent(this::deliver);
    Optional<Order> refunded = claim(Order.Work.TAKE_BACK, now);
    refunded.ifPresent(this::takeBackIfDue);
    return paid.isPresent() || refunded.isPresent();
  }

  private Optional<Order> claim(Order.Work work, Instant now) {
    return orderWork.due(work, now, 1).stream()
        .findFirst()
        .flatMap(no -> orderWork.claim(no, work, now, now.plus(WorkSchedule.DELIVERY_LEASE)));
  }

  public Fulfilment fulfilmentOf(Product product) {
    return requireNonNull(fulfilments.get(product.goods().kind()));
  }
}
