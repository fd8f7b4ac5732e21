package dev.latchkey.server.sales.payments.stripe;

import com.stripe.exception.InvalidRequestException;
import com.stripe.exception.StripeException;
import com.stripe.model.checkout.Session;
import com.stripe.param.CouponCreateParams;
import com.stripe.param.checkout.SessionCreateParams;
import com.stripe.param.checkout.SessionCreateParams.LineItem;
import com.stripe.param.checkout.SessionCreateParams.LineItem.PriceData;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import dev.latchkey.server.sales.payments.PaymentRequest;
import dev.latchkey.server.sales.payments.StartResult;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;

/** Opens and closes Checkout sessions. */
final class StripeCheckout {
  // Stripe takes 30 minutes to 24 hours, by its own clock.
  private static final Duration SHORTEST = Duration.ofMinutes(35);
  private static final Duration LONGEST = Duration.ofHours(23);
  private static final int MAX_TITLE_LENGTH = 200;

  private final StripeApi api;
  private final Clock clock;

  StripeCheckout(StripeApi api, Clock clock) {
    this.api = api;
    this.clock = clock;
  }

  StartResult open(PaymentRequest request) throws StripeException {
    OptionalLong units = StripeAmounts.toStripe(request.amount());
    PaymentRequest.Renewal renewal = request.renewal();
    OptionalLong regular = renewal == null ? units : StripeAmounts.toStripe(renewal.price());
    if (units.isEmpty() || regular.isEmpty()) {
      return new StartResult.Failed(
          "Stripe charges " + request.amount().currency().value() + " in whole units only");
    }
    Instant now = clock.instant();
    Instant usable = Collections.min(List.of(request.expiresAt(), now.plus(LONGEST)));
    Instant expires = Collections.max(List.of(usable, now.plus(SHORTEST)));
    SessionCreateParams.Builder sale =
        sale(request, regular.getAsLong()).setExpiresAt(expires.getEpochSecond());
    if (regular.getAsLong() > units.getAsLong()) {
      sale.addDiscount(firstPeriodOff(request, regular.getAsLong() - units.getAsLong()));
    }
    Session session =
        api.v1()
            .checkout()
            .sessions()
            .create(sale.build(), api.once("latchkey-session-" + request.reference()));
    if (session.getId() == null
        || session.getUrl() == null
        || !session.getUrl().matches("https?://\\p{Graph}+")) {
      return new StartResult.Failed("the reply has no session or no page");
    }
    return new StartResult.Started(
        new PaymentPrompt.Redirect(URI.create(session.getUrl()).toString(), usable),
        session.getId());
  }

  boolean expire(String id) throws StripeException {
    Session session;
    try {
      session = api.v1().checkout().sessions().expire(id, api.options());
    } catch (InvalidRequestException notOpen) {
      session = api.v1().checkout().sessions().retrieve(id, api.options());
    }
    return "expired".equals(session.getStatus());
  }

  /** A subscription has one price, so a cheaper first period is a Stripe coupon for one invoice. */
  private SessionCreateParams.Discount firstPeriodOff(PaymentRequest request, long units)
      throws StripeException {
    CouponCreateParams once =
        CouponCreateParams.builder()
            .setAmountOff(units)
            .setCurrency(request.amount().currency().value().toLowerCase(Locale.ROOT))
            .setDuration(CouponCreateParams.Duration.ONCE)
            .setMaxRedemptions(1L)
            .putMetadata(StripePayments.REFERENCE, request.reference())
            .build();
    String id =
        StripeApi.identified(
                api.v1().coupons().create(once, api.once("latchkey-coupon-" + request.reference())))
            .getId();
    return SessionCreateParams.Discount.builder().setCoupon(id).build();
  }

  private static SessionCreateParams.Builder sale(PaymentRequest request, long units) {
    String reference = request.reference();
    PriceData.Builder price =
        PriceData.builder()
            .setCurrency(request.amount().currency().value().toLowerCase(Locale.ROOT))
            .setUnitAmount(units)
            .setProductData(
                PriceData.ProductData.builder()
                    .setName(PlainText.line(request.title(), MAX_TITLE_LENGTH))
                    .build());
    SessionCreateParams.Builder session =
        SessionCreateParams.builder()
            .setClientReferenceId(reference)
            .putMetadata(StripePayments.REFERENCE, reference)
            .setSuccessUrl(request.links().back().toString())
            .setCancelUrl(request.links().cancel().toString());
    PaymentRequest.Renewal renewal = request.renewal();
    if (renewal == null) {
      session
          .setMode(SessionCreateParams.Mode.PAYMENT)
          .setPaymentIntentData(
              SessionCreateParams.PaymentIntentData.builder()
                  .putMetadata(StripePayments.REFERENCE, reference)
                  .build());
    } else {
      price.setRecurring(
          PriceData.Recurring.builder()
              .setInterval(PriceData.Recurring.Interval.MONTH)
              .setIntervalCount((long) renewal.months())
              .build());
      session
          .setMode(SessionCreateParams.Mode.SUBSCRIPTION)
          .setSubscriptionData(
              SessionCreateParams.SubscriptionData.builder()
                  .putMetadata(StripePayments.REFERENCE, reference)
                  .build());
    }
    return session.addLineItem(
        LineItem.builder().setQuantity(1L).setPriceData(price.build()).build());
  }
}
