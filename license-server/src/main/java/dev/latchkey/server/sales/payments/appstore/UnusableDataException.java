package dev.latchkey.server.sales.payments.appstore;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.payments.NoticeReading;
import org.jspecify.annotations.Nullable;

/** Why signed data leads to nothing, in the terms of an app and in those of a notice. */
final class UnusableDataException extends Exception {
  private final Refusal refusal;
  private final transient NoticeReading reading;

  private UnusableDataException(Refusal refusal, NoticeReading reading) {
    super(null, null, false, false);
    this.refusal = refusal;
    this.reading = reading;
  }

  static UnusableDataException malformed() {
    return rejected("appstore.malformed", NoticeReading.Flaw.MALFORMED);
  }

  static UnusableDataException badSignature() {
    return rejected("appstore.bad_signature", NoticeReading.Flaw.BAD_SIGNATURE);
  }

  static UnusableDataException wrongApp() {
    return rejected("appstore.wrong_app", NoticeReading.Flaw.WRONG_MERCHANT);
  }

  static UnusableDataException wrongEnvironment() {
    return rejected("appstore.wrong_environment", NoticeReading.Flaw.WRONG_MERCHANT);
  }

  static UnusableDataException unchecked() {
    return new UnusableDataException(
        Refusal.because(ErrorCode.GATEWAY_SILENT, "appstore.unchecked"),
        new NoticeReading.Postponed("Apple did not say whether its certificate is still valid"));
  }

  /** The buyer has paid, so it has to come again once the product is listed. */
  static UnusableDataException unlisted(String appleProductId) {
    String id = PlainText.line(appleProductId, 255);
    return new UnusableDataException(
        Refusal.because(ErrorCode.PRODUCT_UNKNOWN, "appstore.unlisted", id),
        new NoticeReading.Postponed(id + " is not in APPSTORE_PRODUCTS"));
  }

  /** A field that Apple always sends. */
  static <T> T unlessPresent(@Nullable T field) throws UnusableDataException {
    if (field == null) {
      throw malformed();
    }
    return field;
  }

  Refusal refusal() {
    return refusal;
  }

  NoticeReading reading() {
    return reading;
  }

  private static UnusableDataException rejected(String messageKey, NoticeReading.Flaw flaw) {
    return new UnusableDataException(
        Refusal.because(ErrorCode.TRANSACTION_REJECTED, messageKey),
        new NoticeReading.Rejected(flaw, null));
  }
}
