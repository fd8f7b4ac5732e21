package dev.latchkey.sandbox.epay;

import dev.latchkey.sandbox.epay.Refusal.Reason;
import java.time.Clock;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The gateway's most recent orders, in memory. */
public final class OrderRepository {
  static final int CAPACITY = 10_000;
  static final ZoneOffset GATEWAY_ZONE = ZoneOffset.ofHours(8);
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT).withZone(GATEWAY_ZONE);

  private final Clock clock;
  private final Map<String, GatewayOrder> byTradeNo = new LinkedHashMap<>();
  private final Map<String, String> tradeNos = new HashMap<>();
  private int serial;

  public OrderRepository(Clock clock) {
    this.clock = clock;
  }

  /** Submitting an unpaid order again, unchanged, gives the same order. */
  synchronized GatewayOrder submit(Submission submission) throws Refusal {
    GatewayOrder known = byOutTradeNo(submission.outTradeNo()).orElse(null);
    if (known == null) {
      return add(submission);
    }
    if (known.isPaid()) {
      throw new Refusal(Reason.ALREADY_PAID, "out_trade_no");
    }
    if (!known.submission().hasSameTermsAs(submission)) {
      throw new Refusal(Reason.ORDER_CHANGED, "out_trade_no");
    }
    return known;
  }

  private GatewayOrder add(Submission submission) {
    if (byTradeNo.size() == CAPACITY) {
      GatewayOrder oldest = byTradeNo.values().iterator().next();
      byTradeNo.remove(oldest.tradeNo());
      tradeNos.remove(folded(oldest.submission().outTradeNo()));
    }
    GatewayOrder order =
        new GatewayOrder(nextNumber(), submission, clock.instant(), Optional.empty(), Yuan.ZERO);
    byTradeNo.put(order.tradeNo(), order);
    tradeNos.put(folded(submission.outTradeNo()), order.tradeNo());
    return order;
  }

  synchronized Optional<GatewayOrder> byTradeNo(String tradeNo) {
    return Optional.ofNullable(byTradeNo.get(tradeNo));
  }

  synchronized Optional<GatewayOrder> byOutTradeNo(String outTradeNo) {
    return Optional.ofNullable(tradeNos.get(folded(outTradeNo))).flatMap(this::byTradeNo);
  }

  /** Returns false if the order was paid before. */
  synchronized boolean pay(GatewayOrder order) {
    Optional<GatewayOrder> unpaid = byTradeNo(order.tradeNo()).filter(now -> !now.isPaid());
    unpaid.ifPresent(now -> byTradeNo.put(now.tradeNo(), now.paid(clock.instant())));
    return unpaid.isPresent();
  }

  /** Returns the refund's number, or nothing if less than {@code amount} is left to refund. */
  synchronized Optional<String> refund(GatewayOrder order, Yuan amount) {
    Optional<GatewayOrder> refunded =
        byTradeNo(order.tradeNo())
            .filter(GatewayOrder::isPaid)
            .map(now -> now.withRefund(amount))
            .filter(after -> after.refunded().fen() <= after.submission().money().fen());
    refunded.ifPresent(after -> byTradeNo.put(after.tradeNo(), after));
    return refunded.map(after -> nextNumber());
  }

  /** The gateway ignores the case of the merchant's order numbers. */
  static String folded(String outTradeNo) {
    return outTradeNo.toLowerCase(Locale.ROOT);
  }

  private String nextNumber() {
    serial = (serial + 1) % 100_000;
    return STAMP.format(clock.instant()) + String.format(Locale.ROOT, "%05d", serial);
  }
}
