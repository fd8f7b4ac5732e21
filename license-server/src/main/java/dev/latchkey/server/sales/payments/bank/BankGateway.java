package dev.latchkey.server.sales.payments.bank;

import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import dev.latchkey.server.sales.payments.PaymentRef;
import dev.latchkey.server.sales.payments.PaymentRequest;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.RawNotice;
import dev.latchkey.server.sales.payments.RefundRequest;
import dev.latchkey.server.sales.payments.RefundResult;
import dev.latchkey.server.sales.payments.StartResult;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Tells the buyer where to send the money. It cannot see the account, so it knows of no payment.
 */
public final class BankGateway implements Gateway {

  private static final int ORDER_NO_LENGTH = 20;

  private final BankSettings settings;
  private final Lang lang;

  BankGateway(BankSettings settings, Lang lang) {
    this.settings = settings;
    this.lang = lang;
  }

  /** Empty when transfers are off. */
  public static Optional<BankGateway> in(GatewayRegistry gateways) {
    return gateways.find(GatewayId.BANK).map(BankGateway.class::cast);
  }

  public String instructions() {
    return lang.equals(Lang.ZH) ? settings.chinese() : settings.english();
  }

  public Duration timeToPay() {
    return settings.timeToPay();
  }

  @Override
  public GatewayId id() {
    return GatewayId.BANK;
  }

  @Override
  public List<CurrencyCode> currencies() {
    return settings.currencies();
  }

  @Override
  public List<PaymentMethod> methods() {
    return List.of(PaymentMethod.TRANSFER);
  }

  @Override
  public BankGateway speaking(Lang other) {
    return new BankGateway(settings, other);
  }

  /** The reference is the order's number, so that it is the same on the quote and in every mail. */
  @Override
  public StartResult start(PaymentRequest request) {
    return new StartResult.Started(
        new PaymentPrompt.Instructions(
            instructions(), request.reference().substring(0, ORDER_NO_LENGTH), request.expiresAt()),
        null);
  }

  @Override
  public NoticeReading read(RawNotice notice) {
    return new NoticeReading.Rejected(NoticeReading.Flaw.MALFORMED, null);
  }

  @Override
  public String acknowledgement() {
    return "";
  }

  @Override
  public PaymentState query(PaymentRef payment) {
    return new PaymentState.NotPaid();
  }

  @Override
  public boolean canRefund() {
    return false;
  }

  @Override
  public RefundResult refund(RefundRequest request) {
    return new RefundResult.Declined("a bank transfer goes back by another transfer");
  }
}
