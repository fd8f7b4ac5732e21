package dev.latchkey.server.orders;

import dev.latchkey.server.payments.GatewayId;
import dev.latchkey.server.payments.PaymentMethod;
import dev.latchkey.server.payments.PaymentRef;
import dev.latchkey.server.payments.Prompt;
import dev.latchkey.server.payments.Start;
import dev.latchkey.server.values.Money;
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
public record Attempt(
    String reference,
    GatewayId gateway,
    PaymentMethod method,
    Money price,
    Instant startedAt,
    @Nullable String handle,
    @Nullable Prompt prompt,
    @Nullable String failure,
    boolean closed) {
  static Attempt begin(OrderNo order, int index, Way way, Instant now) {
    String reference =
        order.value() + (index == 0 ? "" : String.format(Locale.ROOT, "%02d", index));
    return new Attempt(
        reference, way.gateway(), way.method(), way.price(), now, null, null, null, false);
  }

  Attempt begunAs(Start.Started start) {
    return new Attempt(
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

  public Way way() {
    return new Way(gateway, method, price);
  }

  /** Its prompt, while that can be used. */
  public Optional<Prompt> promptAt(Instant now) {
    return Optional.ofNullable(prompt)
        .filter(found -> !closed && now.isBefore(found.usableUntil()));
  }

  PaymentRef ref() {
    return new PaymentRef(reference, handle);
  }
}
