package dev.latchkey.server.backoffice.reports;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.payments.GatewayId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Money that came in or went back. The figures, their lists and their exports all count these. */
public record Movement(Kind kind, Instant at, Money amount, GatewayId gateway, String tradeNo) {
  /** Why it moved. */
  public enum Kind {
    PAYMENT,
    SECOND_PAYMENT,
    REFUND
  }

  /** A withdrawn hand entry is no money, and neither is a refund that was not made. */
  public static List<Movement> of(GatewayId ofOrder, List<Payment> payments, List<Refund> refunds) {
    List<Movement> all = new ArrayList<>(payments.size() + refunds.size());
    for (Payment payment : payments) {
      if (!payment.isWithdrawn()) {
        all.add(
            new Movement(
                payment.surplus() ? Kind.SECOND_PAYMENT : Kind.PAYMENT,
                payment.at(),
                payment.amount(),
                requireNonNullElse(payment.gateway(), ofOrder),
                payment.tradeNo()));
      }
    }
    for (Refund refund : refunds) {
      if (refund.state() == Refund.State.MADE) {
        GatewayId gateway =
            payments.stream()
                .filter(payment -> payment.tradeNo().equals(refund.tradeNo()))
                .map(Payment::gateway)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(ofOrder);
        all.add(new Movement(Kind.REFUND, refund.at(), refund.amount(), gateway, refund.tradeNo()));
      }
    }
    return all;
  }

  static List<Movement> of(Order order) {
    return of(order.gateway(), order.payments(), order.refunds());
  }

  /** What it adds to the net income. */
  public Money signed() {
    return kind == Kind.REFUND ? new Money(-amount.minorUnits(), amount.currency()) : amount;
  }

  /** The message that names its kind. */
  public String label() {
    return "movement." + EnumNames.name(kind);
  }
}
