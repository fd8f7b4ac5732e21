package dev.latchkey.server.sales.orders.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.RefundResult;
import java.time.Instant;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Money going back to a buyer.
 *
 * @param id the same for a repeat of one request
 * @param tradeNo the payment that it comes out of
 * @param amount how much
 * @param reason as staff gave it
 * @param elsewhere true when it was made outside Latchkey and only recorded here
 * @param at when it was asked for
 * @param state what became of it
 * @param detail what the gateway said, unless it was made
 * @param source who made it known
 * @param reportedAs the gateway's id for one that staff recorded, once the gateway has reported it
 */
public record Refund(
    String id,
    String tradeNo,
    Money amount,
    String reason,
    boolean elsewhere,
    Instant at,
    State state,
    @Nullable String detail,
    Source source,
    @Nullable String reportedAs) {

  /** One that staff ask for or record. */
  public Refund(
      String id,
      String tradeNo,
      Money amount,
      String reason,
      boolean elsewhere,
      Instant at,
      State state,
      @Nullable String detail) {
    this(id, tradeNo, amount, reason, elsewhere, at, state, detail, Source.STAFF, null);
  }

  /** One that was made at the gateway, and that only its report has made known. */
  public static Refund reported(
      Source source, String id, String tradeNo, Money amount, GatewayId gateway, Instant at) {
    return new Refund(
        id, tradeNo, amount, gateway.value(), true, at, State.MADE, null, source, null);
  }

  /** Who made a refund known. */
  public enum Source {
    /** Staff asked for it, recorded it or imported it. */
    STAFF,
    /** The gateway reported it under an id of its own. */
    GATEWAY_REFUND,
    /** The gateway reported only a payment's refunded total. This is the part that was news. */
    GATEWAY_TOTAL
  }

  /** What became of a refund. */
  public enum State {
    /**
     * Stored before the gateway is called, so that a crash leaves it so. The gateway is then asked,
     * or staff settle it.
     */
    UNKNOWN,
    MADE,
    NOT_MADE
  }

  public Refund settled(State outcome, @Nullable String said) {
    return new Refund(
        id, tradeNo, amount, reason, elsewhere, at, outcome, said, source, reportedAs);
  }

  public Refund matchedTo(String gatewaysId) {
    return new Refund(
        id, tradeNo, amount, reason, elsewhere, at, state, detail, source, gatewaysId);
  }

  /** The same share of a payment that takes the place of its own, perhaps in another currency. */
  Refund movedTo(Payment real, Payment own) {
    long share =
        Math.multiplyExact(amount.minorUnits(), real.amount().minorUnits())
            / Math.max(1, own.amount().minorUnits());
    return new Refund(
        id,
        real.tradeNo(),
        new Money(share, real.amount().currency()),
        reason,
        elsewhere,
        at,
        state,
        detail,
        source,
        reportedAs);
  }

  public Refund after(RefundResult result) {
    if (result instanceof RefundResult.Declined declined) {
      return settled(State.NOT_MADE, declined.reason());
    }
    return result instanceof RefundResult.Unknown unknown
        ? settled(State.UNKNOWN, unknown.cause())
        : settled(State.MADE, null);
  }

  public String idAtGateway(OrderNo order) {
    return HexFormat.of()
        .formatHex(Bytes.sha256((order.value() + " " + id).getBytes(UTF_8)), 0, 16);
  }
}
