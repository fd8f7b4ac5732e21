package dev.latchkey.client.internal.shop;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.client.internal.license.LicenseService;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an order is for, as far as this computer must remember it.
 *
 * @param code for a change to a license that is not held here, the code to activate afterwards
 * @param couponUse with a coupon, the {@link Selection#describe description} of the purchase
 */
public record Subject(
    String productName,
    Purpose purpose,
    @Nullable ActivationCode code,
    @Nullable String couponUse) {
  /** What the payment means for this computer. The names are stored. */
  public enum Purpose {
    /** A license to activate here, or a pack. */
    OWN,
    /** A license that exists gets more. */
    CHANGE,
    /** A gift or separate codes. */
    OTHERS
  }

  static Subject of(OrderRequest order) throws ProblemException {
    Selection selection = order.selection();
    String name = selection.offer().name();
    return new Subject(
        selection.quantity() == 1 ? name : name + " × " + selection.quantity(),
        selection.purpose(),
        selection.code() == null ? null : LicenseService.codeIn(selection.code()),
        selection.coupon() == null ? null : selection.describe(order.email()));
  }

  static Subject fromFile(JsonObject json) throws ProblemException {
    String purpose = requireNonNullElse(json.optionalText("purpose"), Purpose.OWN.name());
    return new Subject(
        json.text("productName"),
        // One that a later release stored must not activate anything.
        Stream.of(Purpose.values())
            .filter(it -> it.name().equals(purpose))
            .findAny()
            .orElse(Purpose.OTHERS),
        json.has("code") ? LicenseService.codeIn(json.text("code")) : null,
        json.optionalText("couponUse"));
  }

  /** Whether one order would do for both. */
  boolean servesLike(Subject other) {
    return purpose == other.purpose && Objects.equals(code, other.code);
  }

  JsonBuilder toJson() {
    return new JsonBuilder()
        .text("productName", productName)
        .text("purpose", purpose.name())
        .text("code", code == null ? null : code.text())
        .text("couponUse", couponUse);
  }

  // The description of a purchase can hold an activation code.
  @Override
  public String toString() {
    return productName;
  }
}
