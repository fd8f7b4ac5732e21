package dev.latchkey.sandbox.epay;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The payment types of a freshly installed gateway. */
public enum PayMethod {
  ALIPAY,
  WXPAY,
  QQPAY;

  /** With no type, a real gateway lets the buyer choose. The sandbox chooses the first. */
  static Optional<PayMethod> parse(String type) {
    return Arrays.stream(values())
        .filter(method -> type.isEmpty() || method.type().equals(type))
        .findFirst();
  }

  String type() {
    return name().toLowerCase(Locale.ROOT);
  }
}
