package dev.latchkey.server.sales.payments;

import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.values.CurrencyCode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One payment gateway, with its merchant account. Every call to it has a deadline, and no method
 * throws on what the gateway or a notice says.
 */
public interface Gateway {
  GatewayId id();

  /** What it can charge in; the first that a product has a price in is used. */
  List<CurrencyCode> currencies();

  default ChargeLimits limitsIn(CurrencyCode currency) {
    return ChargeLimits.ANY;
  }

  /** All that may be asked for; the first is the default. */
  List<PaymentMethod> methods();

  /** Those that work in this browser. */
  default List<PaymentMethod> methodsFor(Browser browser) {
    return methods();
  }

  /** Itself, unless its prompts hold the vendor's own words. */
  default Gateway speaking(Lang lang) {
    return this;
  }

  /** Called at most once for each reference. */
  StartResult start(PaymentRequest request);

  /**
   * Whether a browser that comes back with this query has probably paid. That proves nothing, and
   * only decides what the order's page says meanwhile.
   */
  default boolean suggestsPaid(Map<String, String> returnQuery) {
    return true;
  }

  /** Checks the signature and the merchant. */
  NoticeReading read(RawNotice notice);

  /** Whether {@link #read} may wait on the network. Only so many such notices are taken at once. */
  default boolean callsOutToRead() {
    return false;
  }

  /** The reply that stops the gateway from repeating a notice. */
  String acknowledgement();

  PaymentState query(PaymentRef payment);

  /** Withdraws an unpaid payment. True only when it can never be paid. */
  default boolean close(PaymentRef payment) {
    return false;
  }

  /** Called at most once for each refund. */
  RefundResult refund(RefundRequest request);

  /** What became of a refund, without making it. Declined when the gateway never got it. */
  default RefundResult queryRefund(RefundRequest request) {
    return new RefundResult.Unknown("this gateway cannot be asked");
  }

  /** Whether a refund that it accepted has failed since. Empty also when it does not answer. */
  default Optional<GatewayEvent.RefundFailed> queryRefundFailure(RefundRequest request) {
    return Optional.empty();
  }

  /** False when money can only go back by other means. */
  default boolean canRefund() {
    return true;
  }

  /** False for the App Store, where only the buyer can cancel or resume an agreement. */
  default boolean managesAgreements() {
    return true;
  }

  /** Whether {@link #queryAgreement} can be used. */
  default boolean answersAboutAgreements() {
    return false;
  }

  /**
   * What its notices would have said of an agreement: the charges, oldest first, and then where it
   * stands. Empty when it does not answer.
   *
   * @param agreementId the gateway's
   * @param known the ends of the periods whose charges need not be reported
   */
  default Optional<List<GatewayEvent>> queryAgreement(String agreementId, Set<Instant> known) {
    return Optional.empty();
  }

  /** Stops or resumes the charges after the current period. True when that is done. */
  default boolean setRenewing(String agreementId, boolean on) {
    return false;
  }

  /** Ends an agreement for good. True also when it had ended before; repeated until then. */
  default boolean endAgreement(String agreementId) {
    return false;
  }
}
