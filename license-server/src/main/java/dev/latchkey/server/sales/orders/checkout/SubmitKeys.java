package dev.latchkey.server.sales.orders.checkout;

import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.coupons.CouponCode;
import dev.latchkey.server.sales.orders.model.Gift;
import dev.latchkey.server.sales.orders.model.PurchaseRequest;
import dev.latchkey.server.sales.orders.model.Selection;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.PaymentMethod;
import jakarta.inject.Singleton;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Decides which submits are the same order. */
@Singleton
final class SubmitKeys {
  private final Vault vault;
  private final PaymentStarter paymentStarter;

  SubmitKeys(Vault vault, PaymentStarter paymentStarter) {
    this.vault = vault;
    this.paymentStarter = paymentStarter;
  }

  /** Null when no submit counts as a repeat of this one. Stored orders fix the first parts. */
  @Nullable String of(PurchaseRequest purchase) {
    PurchaseRequest.Repeats repeats = purchase.repeats();
    if (repeats.scope() == PurchaseRequest.Scope.NEVER) {
      return null;
    }
    Selection selection = purchase.selection();
    StringJoiner parts =
        new StringJoiner("\n")
            .add(repeats.scope().name())
            .add(repeats.key())
            .add(selection.productId().value())
            .add(purchase.email().value());
    // A caller's own key has to outlast a merge, which changes the account's id. A buyer who comes
    // back from the gateway for another way is making the same purchase.
    if (repeats.scope() == PurchaseRequest.Scope.ALWAYS) {
      parts.add(wayOf(purchase));
      Money expected = purchase.expectedPrice();
      add(
          parts,
          "expected",
          expected == null ? null : expected.decimal() + expected.currency().value());
    } else if (purchase.beneficiary() != null) {
      parts.add(purchase.beneficiary().toString());
    }
    if (selection.quote() != null) {
      parts.add(selection.quote().value());
    }
    add(parts, "quantity", selection.quantity() == 1 ? null : selection.quantity());
    add(parts, "separateCodes", selection.separateCodes() ? true : null);
    add(
        parts,
        "coupon",
        selection.coupon() == null ? null : CouponCode.typed(selection.coupon()).value());
    add(parts, "ref", purchase.ref());
    Gift gift = purchase.gift();
    add(parts, "gift", gift == null ? null : gift.to().value() + " " + gift.message());
    add(parts, "key", selection.key() == null ? null : selection.key().reveal());
    add(parts, "license", selection.provenLicense());
    return vault.hash(Purpose.REPEATED_SUBMIT, parts.toString());
  }

  private String wayOf(PurchaseRequest purchase) {
    GatewayId gateway = purchase.gateway();
    if (gateway == null) {
      return GatewayId.FREE.value();
    }
    return gateway.value()
        + "\n"
        + paymentStarter
            .methodFor(gateway, purchase.method(), purchase.payer().browser())
            .map(PaymentMethod::value)
            .orElse("");
  }

  private static void add(StringJoiner parts, String name, @Nullable Object value) {
    if (value != null) {
      parts.add(name + "=" + value);
    }
  }
}
