package dev.latchkey.server.sales.orders.settlement;

import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.model.AgreementRef;
import dev.latchkey.server.sales.orders.model.NoticeOutcome;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.orders.model.Verdict;
import dev.latchkey.server.sales.orders.renewals.AgreementService;
import dev.latchkey.server.sales.orders.repository.ChargeRepository;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.payments.GatewayBulkhead;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.payments.PaymentState;
import jakarta.inject.Singleton;

/** Acts on what a gateway reports of an agreement. */
@Singleton
public final class RenewalSettlementService {
  private final GatewayRegistry gateways;
  private final SettlementService settlement;
  private final OrderRepository orders;
  private final ChargeRepository charges;
  private final AgreementService agreements;
  private final DeliveryService deliveries;
  private final GatewayBulkhead bulkhead = new GatewayBulkhead();

  RenewalSettlementService(
      OrderRepository orders,
      ChargeRepository charges,
      AgreementService agreements,
      DeliveryService deliveries,
      SettlementService settlement,
      GatewayRegistry gateways) {
    this.gateways = gateways;
    this.settlement = settlement;
    this.orders = orders;
    this.charges = charges;
    this.agreements = agreements;
    this.deliveries = deliveries;
  }

  public NoticeOutcome paid(GatewayId gateway, GatewayEvent.RenewalPaid report) {
    String tradeNo = report.tradeNo();
    boolean isNew = false;
    if (orders.paidBy(gateway, tradeNo).isEmpty()) {
      AgreementRef agreement = new AgreementRef(gateway, report.agreement().id());
      Order first = charges.firstUnder(agreement).orElse(null);
      if (first == null) {
        return withoutAFirstPayment(gateway, report);
      }
      agreements.noteRenewal(agreement);
      isNew =
          charges.tryRecordRenewal(
              first,
              new PaymentOption(gateway, first.method(), report.amount()),
              tradeNo,
              report.agreement());
    }
    Order order = orders.paidBy(gateway, tradeNo).orElseThrow();
    charges.extend(order, tradeNo, report.agreement());
    deliveries.deliver(orders.get(order.no()));
    return new NoticeOutcome(isNew ? Verdict.PAID : Verdict.REPEATED, order.no(), tradeNo);
  }

  /** Kept even when no order has the agreement, since the report may have overtaken its payment. */
  public NoticeOutcome changed(GatewayId gateway, GatewayEvent.RenewalChanged report) {
    AgreementRef agreement = new AgreementRef(gateway, report.agreementId());
    agreements.report(agreement, report.status(), report.asOf(), report.graceUntil());
    String fact = report.agreementId() + " " + report.status() + " " + report.asOf();
    Order order = charges.latestUnder(agreement).orElse(null);
    if (order == null) {
      return new NoticeOutcome(Verdict.IGNORED, null, fact);
    }
    deliveries.fulfilmentOf(order.product()).followAgreement(order);
    return new NoticeOutcome(Verdict.RENEWAL_CHANGED, order.no(), fact);
  }

  /** Ends the agreement that a payment was made under, if any. Paid time is kept. */
  public void endBehind(Order order, String tradeNo) {
    if (order.payment(tradeNo).flatMap(Payment::agreementRef).filter(agreements::end).isPresent()) {
      deliveries.fulfilmentOf(order.product()).followAgreement(order);
    }
  }

  private NoticeOutcome withoutAFirstPayment(GatewayId gateway, GatewayEvent.RenewalPaid report) {
    String reference = report.firstReference();
    Order order = reference == null ? null : orders.byReference(reference).orElse(null);
    if (reference == null || order == null) {
      return new NoticeOutcome(Verdict.IGNORED, null, report.tradeNo());
    }
    if (order.attempt(reference).filter(first -> wasNeverPaid(gateway, first)).isPresent()) {
      agreements.noteRenewal(new AgreementRef(gateway, report.agreement().id()));
      return settlement.settle(
          gateway,
          reference,
          new PaymentState.Paid(report.tradeNo(), report.amount(), null, report.agreement()));
    }
    boolean awaited =
        order.paidAt() == null
            || order.openAttempts().stream().anyMatch(each -> each.gateway().equals(gateway));
    return new NoticeOutcome(
        awaited ? Verdict.TOO_EARLY : Verdict.UNKNOWN_ORDER, order.no(), report.tradeNo());
  }

  /** Only the gateway can tell a first payment that failed from one whose report is late. */
  private boolean wasNeverPaid(GatewayId id, PaymentAttempt first) {
    return first.gateway().equals(id)
        && gateways
            .find(id)
            .flatMap(gateway -> bulkhead.take(id, () -> gateway.query(first.ref())))
            .filter(PaymentState.NotPaid.class::isInstance)
            .isPresent();
  }
}
