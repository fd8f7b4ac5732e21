package dev.latchkey.server.sales.payments.stripe;

import com.stripe.exception.IdempotencyException;
import com.stripe.exception.StripeException;
import com.stripe.model.Refund;
import com.stripe.model.StripeCollection;
import com.stripe.param.RefundCreateParams;
import com.stripe.param.RefundListParams;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.RefundRequest;
import dev.latchkey.server.sales.payments.RefundResult;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes refunds, and finds those of a payment. */
final class StripeRefunds {
  private static final String OUR_ID = "latchkey_refund";
  private static final Set<Integer> REFUSALS = Set.of(400, 401, 402, 403, 404, 429);
  private static final long MAX_PER_PAYMENT = 100;

  private final StripeApi api;

  StripeRefunds(StripeApi api) {
    this.api = api;
  }

  RefundResult make(RefundRequest request) throws StripeException {
    OptionalLong units = StripeAmounts.toStripe(request.amount());
    if (units.isEmpty()) {
      return new RefundResult.Declined(
          "Stripe refunds " + request.amount().currency().value() + " in whole units only");
    }
    RefundCreateParams refund =
        RefundCreateParams.builder()
            .setPaymentIntent(request.tradeNo())
            .setAmount(units.getAsLong())
            .putMetadata(OUR_ID, request.id())
            .build();
    try {
      return resultOf(
          api.v1().refunds().create(refund, api.once("latchkey-refund-" + request.id())));
    } catch (StripeException e) {
      if (e.getStripeError() == null
          || e instanceof IdempotencyException
          || !REFUSALS.contains(e.getStatusCode())) {
        throw e;
      }
      return new RefundResult.Declined(api.causeOf(e));
    }
  }

  RefundResult find(RefundRequest request) throws StripeException {
    return ours(request)
        .map(StripeRefunds::resultOf)
        .orElse(new RefundResult.Declined("Stripe never got it"));
  }

  Optional<GatewayEvent.RefundFailed> findFailure(RefundRequest request) throws StripeException {
    Optional<Refund> refund = ours(request);
    return refund.isPresent() ? failureOf(refund.get()) : Optional.empty();
  }

  Optional<GatewayEvent.RefundFailed> failureOf(Refund refund) throws StripeException {
    if (!(resultOf(refund) instanceof RefundResult.Declined)) {
      return Optional.empty();
    }
    return Optional.of(
        new GatewayEvent.RefundFailed(
            refund.getPaymentIntent(),
            new GatewayEvent.RefundFailed.Returned(
                ourIdOf(refund),
                StripeAmounts.fromStripe(refund.getAmount(), refund.getCurrency()),
                total(refund.getPaymentIntent(), refund.getCurrency()))));
  }

  /** All that has gone back or is on its way, whoever asked for it. */
  Money total(String intent, String currency) throws StripeException {
    return StripeAmounts.fromStripe(
        allOf(intent).stream()
            .filter(refund -> resultOf(refund) instanceof RefundResult.Made)
            .mapToLong(Refund::getAmount)
            .sum(),
        currency);
  }

  private Optional<Refund> ours(RefundRequest request) throws StripeException {
    return allOf(request.tradeNo()).stream()
        .filter(refund -> request.id().equals(ourIdOf(refund)))
        .findFirst();
  }

  private static @Nullable String ourIdOf(Refund refund) {
    return refund.getMetadata() == null ? null : refund.getMetadata().get(OUR_ID);
  }

  static RefundResult resultOf(Refund refund) {
    return switch (refund.getStatus()) {
      case "succeeded", "pending", "requires_action" -> new RefundResult.Made();
      case "failed", "canceled" -> new RefundResult.Declined("its status is " + refund.getStatus());
      default ->
          new RefundResult.Unknown("its status is " + PlainText.line(refund.getStatus(), 40));
    };
  }

  private List<Refund> allOf(String intent) throws StripeException {
    StripeCollection<Refund> page =
        api.v1()
            .refunds()
            .list(
                RefundListParams.builder()
                    .setPaymentIntent(intent)
                    .setLimit(MAX_PER_PAYMENT)
                    .build(),
                api.options());
    if (page.getHasMore()) {
      throw new IllegalStateException("Part of the list proves nothing");
    }
    return page.getData();
  }
}
