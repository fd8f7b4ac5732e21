package dev.latchkey.server.sales.payments.stripe;

import static dev.latchkey.server.sales.payments.stripe.StripeApi.identified;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.stripe.exception.StripeException;
import com.stripe.model.Invoice;
import com.stripe.model.InvoicePayment;
import com.stripe.model.checkout.Session;
import com.stripe.param.InvoiceListParams;
import com.stripe.param.InvoicePaymentListParams;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.Agreement;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.PaymentState;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds what was paid, and for which of our references, among Stripe's objects. */
final class StripePayments {
  /**
   * Marks an object as ours. A buyer can set client_reference_id on a Payment Link, but not this.
   */
  static final String REFERENCE = "latchkey_reference";

  /** The billing reason of an invoice for a further period. */
  static final String RENEWAL = "subscription_cycle";

  private static final long NEWEST_INVOICES = 100;

  private final StripeApi api;

  /** A paid invoice of a subscription. */
  record Instalment(Agreement agreement, String tradeNo, Money amount) {
    PaymentState.Paid asFirst(@Nullable String session) {
      return new PaymentState.Paid(tradeNo, amount, session, agreement);
    }

    GatewayEvent asRenewal(String firstReference) {
      return new GatewayEvent.RenewalPaid(firstReference, agreement, tradeNo, amount);
    }
  }

  StripePayments(StripeApi api) {
    this.api = api;
  }

  static Optional<String> referenceIn(@Nullable Map<String, String> metadata) {
    return Optional.ofNullable(metadata).map(all -> all.get(REFERENCE));
  }

  /** That of its subscription's first payment. */
  static Optional<String> referenceOf(Invoice invoice) {
    return Optional.ofNullable(invoice.getParent())
        .map(Invoice.Parent::getSubscriptionDetails)
        .flatMap(details -> referenceIn(details.getMetadata()));
  }

  static String subscriptionOf(Invoice invoice) {
    return requireNonNull(invoice.getParent().getSubscriptionDetails().getSubscription());
  }

  /** The invoice's own period_end is that of the period before. */
  static Instant periodEndOf(Invoice invoice) {
    return Instant.ofEpochSecond(
        invoice.getLines().getData().stream()
            .mapToLong(line -> line.getPeriod().getEnd())
            .max()
            .orElseThrow());
  }

  /** Oldest first. */
  List<Invoice> paidRenewals(String subscription) throws StripeException {
    InvoiceListParams filter =
        InvoiceListParams.builder()
            .setSubscription(subscription)
            .setStatus(InvoiceListParams.Status.PAID)
            .setLimit(NEWEST_INVOICES)
            .build();
    return api.v1().invoices().list(filter, api.options()).getData().stream()
        .filter(invoice -> invoice.getBillingReason().equals(RENEWAL))
        .sorted(Comparator.comparing(StripePayments::periodEndOf))
        .toList();
  }

  Session session(String id) throws StripeException {
    return identified(api.v1().checkout().sessions().retrieve(id, api.options()));
  }

  Invoice invoice(String id) throws StripeException {
    return identified(api.v1().invoices().retrieve(id, api.options()));
  }

  PaymentState stateOf(Session session) throws StripeException {
    if (!session.getPaymentStatus().equals("paid")) {
      return new PaymentState.NotPaid();
    }
    if (session.getMode().equals("subscription")) {
      return instalment(invoice(session.getInvoice())).asFirst(session.getId());
    }
    return new PaymentState.Paid(
        requireNonNull(session.getPaymentIntent()),
        StripeAmounts.fromStripe(session.getAmountTotal(), session.getCurrency()),
        session.getId(),
        null);
  }

  Instalment instalment(Invoice invoice) throws StripeException {
    if (!invoice.getStatus().equals("paid")) {
      throw new IllegalStateException("The invoice is not paid yet");
    }
    return new Instalment(
        new Agreement(subscriptionOf(invoice), periodEndOf(invoice)),
        tradeNoOf(invoice),
        StripeAmounts.fromStripe(invoice.getAmountPaid(), invoice.getCurrency()));
  }

  /** Empty when the payment is another system's. An invoice's PaymentIntent has no metadata. */
  Optional<String> referenceBehind(@Nullable String intent) throws StripeException {
    if (intent == null) {
      return Optional.empty();
    }
    Optional<String> own =
        referenceIn(
            identified(api.v1().paymentIntents().retrieve(intent, api.options())).getMetadata());
    if (own.isPresent()) {
      return own;
    }
    List<InvoicePayment> found =
        list(
            InvoicePaymentListParams.builder()
                .setPayment(
                    InvoicePaymentListParams.Payment.builder()
                        .setType(InvoicePaymentListParams.Payment.Type.PAYMENT_INTENT)
                        .setPaymentIntent(intent)
                        .build()));
    return found.isEmpty() ? Optional.empty() : referenceOf(invoice(found.get(0).getInvoice()));
  }

  /**
   * Its PaymentIntent; or the invoice itself, when a coupon, credit or outside money settled it.
   */
  private String tradeNoOf(Invoice invoice) throws StripeException {
    if (invoice.getAmountPaid() == 0) {
      return invoice.getId();
    }
    InvoicePayment paid =
        list(InvoicePaymentListParams.builder()
                .setInvoice(invoice.getId())
                .setStatus(InvoicePaymentListParams.Status.PAID))
            .get(0);
    return requireNonNullElse(paid.getPayment().getPaymentIntent(), invoice.getId());
  }

  private List<InvoicePayment> list(InvoicePaymentListParams.Builder filter)
      throws StripeException {
    return api.v1().invoicePayments().list(filter.build(), api.options()).getData();
  }
}
