package dev.latchkey.server.sales.payments.alipay;

import dev.latchkey.server.sales.payments.PaymentMethod;
import java.util.Locale;

/** The ways to pay. Each is a product that the merchant signs up for. */
enum AlipayMethod {
  QR,
  PAGE,
  WAP;

  static AlipayMethod named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  PaymentMethod method() {
    return new PaymentMethod(name().toLowerCase(Locale.ROOT));
  }
}
