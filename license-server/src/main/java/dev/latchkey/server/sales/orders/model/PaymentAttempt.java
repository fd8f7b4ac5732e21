package dev.latchkey.server.sales.orders.model;

import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import dev.latchkey.server.sales.payments.PaymentRef;
import dev.latchkey.server.sales.payments.StartResult;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One try at paying for an order.
 *
 * @param reference what the gateway knows it by: the order's number, with two more digits after the
 *     first
 * @param gateway the only gateway whose word on it counts
 * @param method how the buyer chose to pay
 * @param price in a currency of that gateway's
 * @param startedAt when it was begun
 * @param handle the gateway's id for it
 * @param prompt what the buyer is shown, once the gateway has answered
 * @param failure why there is no prompt
 * @param closed the gateway has said that it can never be paid
 */
public record PaymentAttempt(
    String reference,
    GatewayId gateway,
    PaymentMethod method,
    Money price,
    Instant startedAt,
    @Nullable String handle,
    @Nullable PaymentPrompt prompt,
    @Nullable String failure,
    boolean closed) {
  public static PaymentAttempt begin(OrderNo order, int index, PaymentOption option, Instant now) {
    String reference =
        order.value() + (index == 0 ? "" : String.format(Locale.ROOT, "%02d", index));
    return new PaymentAttempt(
        reference, option.gateway(), option.method(), option.price(), now, null, null, null, false);
  }

  /** Stands in until the buyer of an order that staff made chooses a way to pay. */
  public static PaymentAttempt unchosen(OrderNo order, Money price, Instant now) {
    return new PaymentAttempt(
        order.value(),
        GatewayId.NONE,
        new PaymentMethod("none"),
        price,
        now,
        null,
        null,
        null,
        true);
  }

  public PaymentAttempt begunAs(StartResult.Started start) {
    return new PaymentAttempt(
        reference,
        gateway,
        method,
        price,
        startedAt,
        start.handle(),
        start.prompt(),
        failure,
        closed);
  }

  public PaymentOption way() {
    return new PaymentOption(gateway, method, price);
  }

  /** Its prompt, while that can be used. */
  public Optional<PaymentPrompt> promptAt(Instant now) {
    return Optional.ofNullable(prompt)
        .filter(found -> !closed && now.isBefore(found.usableUntil()));
  }

  /** Whether there is a service to ask about it. */
  public boolean hasService() {
    return !GatewayId.WITHOUT_SERVICE.contains(gateway) && !method.equals(PaymentMethod.OUTSIDE);
  }

  public boolean isTransfer() {
    return gateway.equals(GatewayId.BANK);
  }

  public PaymentRef ref() {
    return new PaymentRef(reference, handle);
  }
}
