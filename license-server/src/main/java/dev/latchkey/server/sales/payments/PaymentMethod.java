package dev.latchkey.server.sales.payments;

import dev.latchkey.server.platform.values.TextValue;

/** A way to pay at a gateway, such as {@code alipay}. */
public record PaymentMethod(String value) implements TextValue {}
