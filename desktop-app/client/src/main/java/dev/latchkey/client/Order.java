package dev.latchkey.client;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.client.internal.shop.PlacedOrder;
import java.net.URI;
import java.time.Instant;
import java.util.Optional;

/** An order that was placed from this computer. Its links are always http or https. */
public final class Order {
  /**
   * How to pay by bank transfer. The vendor's staff confirm it, which may take days.
   *
   * @param instructions the vendor's bank details, in several lines
   * @param reference what the transfer must quote
   * @param payBy when the order expires
   */
  public record Transfer(String instructions, String reference, Instant payBy) {}

  final PlacedOrder placed;

  Order(PlacedOrder placed) {
    this.placed = placed;
  }

  /** What support asks for. */
  public String number() {
    return placed.number();
  }

  public String productName() {
    return placed.subject().productName();
  }

  /** As in {@code ¥99.00}. */
  public String price() {
    return placed.price();
  }

  /** Whether there is nothing to pay, so that {@link Shop#checkPayment} completes it at once. */
  public boolean isFree() {
    return placed.free();
  }

  /** Whether it is a gift or separate codes, which leave this computer's license alone. */
  public boolean isForOthers() {
    return placed.isForOthers();
  }

  /**
   * Whether it is for this very purchase, with a coupon. Until it expires it holds a use of that
   * coupon, so call {@link Shop#payAnotherWay} in place of ordering again.
   */
  public boolean holdsCouponOf(Purchase purchase, String email) {
    return purchase.selection.describe(email).equals(placed.subject().couponUse());
  }

  /** What to show in place of a QR code, if the buyer chose to pay by bank transfer. */
  public Optional<Transfer> transfer() {
    return Optional.ofNullable(placed.transfer())
        .map(it -> new Transfer(it.text(), it.reference(), it.payBy()));
  }

  /** Where to pay, for the browser. */
  public URI payPage() {
    return placed.payPage();
  }

  /** Leads to the same place, and is short enough for a QR code. */
  public URI shortPayPage() {
    return placed.shortPayPage();
  }

  /** What to show as a QR code: the gateway's own, or else {@link #shortPayPage}. */
  public String qrText() {
    return requireNonNullElse(placed.gatewayCode(), placed.shortPayPage().toString());
  }

  @Override
  public String toString() {
    return placed.toString();
  }
}
