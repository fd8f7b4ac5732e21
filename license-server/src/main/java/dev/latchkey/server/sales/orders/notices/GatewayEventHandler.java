package dev.latchkey.server.sales.orders.notices;

import dev.latchkey.server.sales.orders.appstore.AppStoreRefundService;
import dev.latchkey.server.sales.orders.appstore.AppStoreSaleService;
import dev.latchkey.server.sales.orders.model.NoticeOutcome;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.Verdict;
import dev.latchkey.server.sales.orders.refunds.ReportedRefundService;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.orders.settlement.RenewalSettlementService;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.GatewayId;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Acts on what gateways report apart from payments. */
@Singleton
final class GatewayEventHandler {
  private final OrderRepository orders;
  private final ReportedRefundService refunds;

  private final RenewalSettlementService renewals;
  private final AppStoreSaleService appStoreSales;
  private final AppStoreRefundService appStoreRefunds;

  GatewayEventHandler(
      OrderRepository orders,
      ReportedRefundService refunds,
      RenewalSettlementService renewals,
      AppStoreSaleService appStoreSales,
      AppStoreRefundService appStoreRefunds) {
    this.renewals = renewals;
    this.appStoreSales = appStoreSales;
    this.appStoreRefunds = appStoreRefunds;
    this.orders = orders;
    this.refunds = refunds;
  }

  NoticeOutcome handle(GatewayId gateway, GatewayEvent event) {
    if (event instanceof GatewayEvent.Refunded refunded) {
      return refunded(gateway, refunded);
    }
    if (event instanceof GatewayEvent.Disputed disputed) {
      return flag(gateway, disputed.tradeNo(), Verdict.DISPUTED);
    }
    if (event instanceof GatewayEvent.DisputeLost lost) {
      NoticeOutcome outcome = refunded(gateway, lost.refund());
      // Whichever period it was for: a buyer who has disputed a charge must not get another.
      String tradeNo = lost.refund().tradeNo();
      orders.paidBy(gateway, tradeNo).ifPresent(order -> renewals.endBehind(order, tradeNo));
      return outcome;
    }
    if (event instanceof GatewayEvent.RefundFailed failed) {
      orders.paidBy(gateway, failed.tradeNo()).ifPresent(order -> refunds.undo(order.no(), failed));
      NoticeOutcome outcome = flag(gateway, failed.tradeNo(), Verdict.REFUND_FAILED);
      // With the refund, so that a payment's second failure is not taken for a copy of its first.
      GatewayEvent.RefundFailed.Returned returned = failed.returned();
      return returned == null
          ? outcome
          : new NoticeOutcome(
              outcome.verdict(),
              outcome.order(),
              failed.tradeNo() + " " + returned.refundId() + " " + returned.amount().decimal());
    }
    if (event instanceof GatewayEvent.RenewalPaid paid) {
      return renewals.paid(gateway, paid);
    }
    if (event instanceof GatewayEvent.RenewalChanged changed) {
      return renewals.changed(gateway, changed);
    }
    if (event instanceof GatewayEvent.AppStoreSale sale) {
      return appStoreSales.notice(gateway, sale);
    }
    if (event instanceof GatewayEvent.AppStoreRefund refund) {
      return appStoreRefunds.report(gateway, refund);
    }
    return new NoticeOutcome(Verdict.IGNORED, null, ((GatewayEvent.Irrelevant) event).what());
  }

  private NoticeOutcome refunded(GatewayId gateway, GatewayEvent.Refunded report) {
    String fact = report.tradeNo() + " " + report.refundId() + " " + report.amount().decimal();
    Optional<Order> paid = orders.paidBy(gateway, report.tradeNo());
    if (paid.isPresent()) {
      return new NoticeOutcome(refunds.record(paid.get().no(), report), paid.get().no(), fact);
    }
    // It has overtaken the report of its own payment.
    return Optional.ofNullable(report.reference())
        .flatMap(orders::byReference)
        .map(order -> new NoticeOutcome(Verdict.TOO_EARLY, order.no(), fact))
        .orElse(new NoticeOutcome(Verdict.IGNORED, null, fact));
  }

  private NoticeOutcome flag(GatewayId gateway, String tradeNo, Verdict verdict) {
    return orders
        .paidBy(gateway, tradeNo)
        .map(order -> new NoticeOutcome(verdict, order.no(), tradeNo))
        .orElse(new NoticeOutcome(Verdict.IGNORED, null, tradeNo));
  }
}
