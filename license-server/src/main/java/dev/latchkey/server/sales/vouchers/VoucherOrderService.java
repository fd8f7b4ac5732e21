package dev.latchkey.server.sales.vouchers;

import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.refunds.RefundService;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.UUID;
import org.jboss.logging.Logger;

/** Makes the order of a voucher that was used up, and takes it back. Any step can be repeated. */
@Singleton
public final class VoucherOrderService {
  private static final Logger LOG = Logger.getLogger(VoucherOrderService.class);
  private static final int BATCH = 100;

  private final VoucherRepository vouchers;
  private final OrderRepository orders;
  private final RefundService refunds;
  private final Clock clock;

  VoucherOrderService(
      VoucherRepository vouchers, OrderRepository orders, RefundService refunds, Clock clock) {
    this.vouchers = vouchers;
    this.orders = orders;
    this.refunds = refunds;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers.create("vouchers", 1).start(this::resume);
  }

  /** The order is stored once this returns, and its own to-do mark sees to the goods. */
  public Order orderOf(Voucher used) {
    Order order =
        Database.insertOrGet(
            () -> orders.find(used.orderNo()),
            () -> used.toOrder(clock.instant()),
            orders::tryInsert);
    if (used.state() == Voucher.State.REDEEMING) {
      vouchers.finishRedeeming(used.id());
    }
    return order;
  }

  /**
   * By a refund of its price, which is nothing. One that was never redeemed has nothing to take.
   */
  public void takeBack(Voucher voucher, String reason) {
    if (voucher.redemption() != null) {
      refunds.refund(
          orderOf(voucher).no(),
          new RefundService.Request(
              UUID.randomUUID().toString(), null, null, reason, /* elsewhere= */ true, null));
    }
  }

  /** One that fails keeps its mark, and holds up no other. */
  private boolean resume() {
    int finished = 0;
    for (Voucher voucher : vouchers.awaitingOrder(BATCH)) {
      try {
        orderOf(voucher);
        finished++;
      } catch (RuntimeException e) {
        LOG.errorf(e, "The order of voucher %s could not be stored", voucher.id());
      }
    }
    return finished == BATCH;
  }
}
