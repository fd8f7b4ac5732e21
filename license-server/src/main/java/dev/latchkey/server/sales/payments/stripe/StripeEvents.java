package dev.latchkey.server.sales.payments.stripe;

import static dev.latchkey.server.sales.payments.stripe.StripeApi.identified;

import com.stripe.exception.StripeException;
import com.stripe.model.Dispute;
import com.stripe.model.Invoice;
import com.stripe.model.Refund;
import com.stripe.model.checkout.Session;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.PaymentState;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Says what an event means, from its object as Stripe has it now. */
final class StripeEvents {
  private final StripeApi api;
  private final StripePayments payments;
  private final StripeRefunds refunds;
  private final StripeSubscriptions subscriptions;

  StripeEvents(
      StripeApi api,
      StripePayments payments,
      StripeRefunds refunds,
      StripeSubscriptions subscriptions) {
    this.api = api;
    this.payments = payments;
    this.refunds = refunds;
    this.subscriptions = subscriptions;
  }

  static NoticeReading irrelevant(String what) {
    return new NoticeReading.Other(new GatewayEvent.Irrelevant(what));
  }

  NoticeReading read(String type, String id) {
    return api.attempt(
        () ->
            switch (type) {
              case "checkout.session.completed", "checkout.session.async_payment_succeeded" ->
                  session(id);
              case "invoice.paid" -> paidInvoice(id);
              case "invoice.payment_failed" -> failedInvoice(id);
              case "customer.subscription.updated", "customer.subscription.deleted" ->
                  new NoticeReading.Other(subscriptions.report(id));
              case "refund.created", "refund.updated", "refund.failed" -> refund(id);
              case "charge.dispute.created", "charge.dispute.closed" ->
                  dispute(id, type.endsWith("created"));
              default -> irrelevant(type);
            },
        NoticeReading.Postponed::new);
  }

  /** The status is read first, so that no charge can follow an end that this reports. */
  List<GatewayEvent> ofSubscription(String id, Set<Instant> known) throws StripeException {
    GatewayEvent status = subscriptions.report(id);
    List<GatewayEvent> events = new ArrayList<>();
    for (Invoice invoice : payments.paidRenewals(id)) {
      Optional<String> reference = StripePayments.referenceOf(invoice);
      if (reference.isPresent() && !known.contains(StripePayments.periodEndOf(invoice))) {
        StripePayments.Instalment paid = payments.instalment(invoice);
        events.add(paid.asRenewal(reference.get()));
        // The notice of a refund is likely to be lost with that of its payment.
        if (!paid.tradeNo().equals(invoice.getId())) {
          Money back = refunds.total(paid.tradeNo(), invoice.getCurrency());
          if (back.minorUnits() > 0) {
            events.add(new GatewayEvent.Refunded(reference.get(), paid.tradeNo(), null, back));
          }
        }
      }
    }
    events.add(status);
    return events;
  }

  private NoticeReading session(String id) throws StripeException {
    Session session = payments.session(id);
    Optional<String> reference = StripePayments.referenceIn(session.getMetadata());
    // A delayed method completes unpaid. Its money has an event of its own.
    return reference.isPresent() && payments.stateOf(session) instanceof PaymentState.Paid paid
        ? new NoticeReading.Genuine(reference.get(), paid)
        : irrelevant(id);
  }

  private NoticeReading paidInvoice(String id) throws StripeException {
    Invoice invoice = payments.invoice(id);
    Optional<String> reference = StripePayments.referenceOf(invoice);
    if (reference.isEmpty()) {
      return irrelevant(id);
    }
    return switch (invoice.getBillingReason()) {
      case "subscription_create" ->
          new NoticeReading.Genuine(reference.get(), payments.instalment(invoice).asFirst(null));
      case StripePayments.RENEWAL ->
          new NoticeReading.Other(payments.instalment(invoice).asRenewal(reference.get()));
      default -> irrelevant(id);
    };
  }

  private NoticeReading failedInvoice(String id) throws StripeException {
    Invoice invoice = payments.invoice(id);
    return StripePayments.referenceOf(invoice).isEmpty()
        ? irrelevant(id)
        : new NoticeReading.Other(subscriptions.report(StripePayments.subscriptionOf(invoice)));
  }

  private NoticeReading refund(String id) throws StripeException {
    Refund refund = identified(api.v1().refunds().retrieve(id, api.options()));
    String intent = refund.getPaymentIntent();
    Optional<String> reference = payments.referenceBehind(intent);
    if (reference.isEmpty()) {
      return irrelevant(id);
    }
    Optional<GatewayEvent.RefundFailed> failed = refunds.failureOf(refund);
    // As a total, it adds nothing for a refund that we made, or that staff recorded by hand.
    return new NoticeReading.Other(
        failed.isPresent()
            ? failed.get()
            : new GatewayEvent.Refunded(
                reference.get(), intent, null, refunds.total(intent, refund.getCurrency())));
  }

  private NoticeReading dispute(String id, boolean opened) throws StripeException {
    Dispute dispute = identified(api.v1().disputes().retrieve(id, api.options()));
    String intent = dispute.getPaymentIntent();
    Optional<String> reference = payments.referenceBehind(intent);
    if (reference.isEmpty()) {
      return irrelevant(id);
    }
    if (dispute.getStatus().equals("lost")) {
      return new NoticeReading.Other(
          new GatewayEvent.DisputeLost(
              new GatewayEvent.Refunded(
                  reference.get(),
                  intent,
                  id,
                  StripeAmounts.fromStripe(dispute.getAmount(), dispute.getCurrency()))));
    }
    return opened ? new NoticeReading.Other(new GatewayEvent.Disputed(intent)) : irrelevant(id);
  }
}
