package dev.latchkey.server.sales.payments.stripe;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.stripe.model.checkout.Session;
import dev.latchkey.server.platform.http.OutboundHttp;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.sales.payments.ChargeLimits;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.sales.payments.PaymentRef;
import dev.latchkey.server.sales.payments.PaymentRequest;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.RawNotice;
import dev.latchkey.server.sales.payments.RefundRequest;
import dev.latchkey.server.sales.payments.RefundResult;
import dev.latchkey.server.sales.payments.StartResult;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jboss.logging.Logger;

/** Stripe. A handle is a Checkout session's id, and a trade number a PaymentIntent's. */
final class StripeGateway implements Gateway {
  private static final Logger LOG = Logger.getLogger(StripeGateway.class);

  private final StripeSettings settings;
  private final StripeApi api;
  private final StripeCheckout checkout;
  private final StripePayments payments;
  private final StripeRefunds refunds;
  private final StripeSubscriptions subscriptions;
  private final StripeEvents events;
  private final StripeWebhook webhook;

  StripeGateway(StripeSettings settings, OutboundHttp http, ObjectMapper json, Clock clock) {
    this.settings = settings;
    api = new StripeApi(settings, http);
    checkout = new StripeCheckout(api, clock);
    payments = new StripePayments(api);
    refunds = new StripeRefunds(api);
    subscriptions = new StripeSubscriptions(api, clock);
    events = new StripeEvents(api, payments, refunds, subscriptions);
    webhook = new StripeWebhook(settings, events, json, clock);
  }

  @Override
  public GatewayId id() {
    return StripeSettings.ID;
  }

  @Override
  public List<CurrencyCode> currencies() {
    return settings.currencies();
  }

  @Override
  public ChargeLimits limitsIn(CurrencyCode currency) {
    return StripeAmounts.limitsIn(currency);
  }

  /** Stripe's page offers whatever the account has switched on. */
  @Override
  public List<PaymentMethod> methods() {
    return List.of(new PaymentMethod("checkout"));
  }

  @Override
  public StartResult start(PaymentRequest request) {
    return api.attempt(() -> checkout.open(request), StartResult.Failed::new);
  }

  @Override
  public NoticeReading read(RawNotice notice) {
    return webhook.read(notice);
  }

  @Override
  public boolean callsOutToRead() {
    return true;
  }

  @Override
  public String acknowledgement() {
    return "ok";
  }

  @Override
  public PaymentState query(PaymentRef payment) {
    String handle = payment.handle();
    if (handle == null) {
      // The start gave no page, so nobody can have paid.
      return new PaymentState.NotPaid();
    }
    return api.attempt(
        () -> {
          Session session = payments.session(handle);
          return StripePayments.referenceIn(session.getMetadata())
                  .equals(Optional.of(payment.reference()))
              ? payments.stateOf(session)
              : new PaymentState.Unknown("the reply is about another order");
        },
        PaymentState.Unknown::new);
  }

  @Override
  public boolean close(PaymentRef payment) {
    String handle = payment.handle();
    return handle != null && isDone(handle, () -> checkout.expire(handle));
  }

  @Override
  public RefundResult refund(RefundRequest request) {
    return api.attempt(() -> refunds.make(request), RefundResult.Unknown::new);
  }

  @Override
  public RefundResult queryRefund(RefundRequest request) {
    return api.attempt(() -> refunds.find(request), RefundResult.Unknown::new);
  }

  @Override
  public Optional<GatewayEvent.RefundFailed> queryRefundFailure(RefundRequest request) {
    return answerAbout(request.tradeNo(), () -> refunds.findFailure(request));
  }

  @Override
  public boolean answersAboutAgreements() {
    return true;
  }

  @Override
  public Optional<List<GatewayEvent>> queryAgreement(String agreementId, Set<Instant> known) {
    return answerAbout(agreementId, () -> Optional.of(events.ofSubscription(agreementId, known)));
  }

  @Override
  public boolean setRenewing(String agreementId, boolean on) {
    return isDone(agreementId, () -> subscriptions.setRenewing(agreementId, on));
  }

  @Override
  public boolean endAgreement(String agreementId) {
    return isDone(agreementId, () -> subscriptions.end(agreementId));
  }

  private <T> Optional<T> answerAbout(String id, StripeApi.Exchange<Optional<T>> question) {
    return api.attempt(
        question,
        cause -> {
          LOG.warnf("No answer from Stripe about %s: %s", id, cause);
          return Optional.empty();
        });
  }

  private boolean isDone(String id, StripeApi.Exchange<Boolean> change) {
    return api.attempt(
        change,
        cause -> {
          LOG.warnf("Stripe did not confirm a change to %s: %s", id, cause);
          return false;
        });
  }
}
