package dev.latchkey.server.ui.shop.views;

import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.PaymentMethod;
import org.jspecify.annotations.Nullable;

/**
 * What a form sent of a {@link PaymentChoice}; without a method, the gateway's default is meant.
 */
public record SelectedPayment(GatewayId gateway, @Nullable PaymentMethod method) {
  public static SelectedPayment parse(@Nullable String value) {
    String[] parts = Fields.text("payment", value, 65).split(":", 2);
    return new SelectedPayment(
        new GatewayId(parts[0]), parts.length == 2 ? new PaymentMethod(parts[1]) : null);
  }
}
