package dev.latchkey.client;

import dev.latchkey.client.internal.shop.Amount;
import dev.latchkey.client.internal.shop.OrderRequest;
import dev.latchkey.protocol.Offers;
import dev.latchkey.protocol.internal.JsonObject;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a {@link Purchase} costs, to show before {@link Shop#order(Price)}. */
public final class Price {
  /**
   * The list price or a reduction. The lines add up to the total.
   *
   * @param kind {@code list}, {@code sale}, {@code volume} or {@code coupon}; later releases may
   *     add more
   * @param label in the buyer's language
   * @param amount as in {@code -¥9.90}
   */
  public record Line(String kind, String label, String amount) {}

  final OrderRequest request;
  final Amount total;
  private final List<Line> lines;
  private final @Nullable Amount renewsAt;
  private final List<String> notes;
  private final List<Offers.Way> ways;

  Price(OrderRequest request, JsonObject json) {
    this.request = request;
    this.total = Amount.fromJson(json.object("price"));
    this.lines =
        json.objects("lines").stream()
            .map(
                line ->
                    new Line(
                        line.text("kind"),
                        line.text("label"),
                        Amount.fromJson(line.object("amount")).display()))
            .toList();
    this.renewsAt = json.has("renewsAt") ? Amount.fromJson(json.object("renewsAt")) : null;
    this.notes = json.texts("notes");
    this.ways = json.objects("ways").stream().map(Offers.Way::fromJson).toList();
  }

  /** As in {@code ¥89.10}. */
  public String total() {
    return total.display();
  }

  /** Whether the order will be paid as soon as it is placed. */
  public boolean isFree() {
    return total.isZero();
  }

  public List<Line> lines() {
    return lines;
  }

  /** For a plan, what its later periods cost if that is not the total. */
  public Optional<String> renewsAt() {
    return Optional.ofNullable(renewsAt).filter(it -> !it.equals(total)).map(Amount::display);
  }

  /** What the buyer should know before paying, such as a license's new last day. */
  public List<String> notes() {
    return notes;
  }

  /** The ways that can pay for the purchase, each with its total; empty if it is free. */
  public List<Offers.Way> ways() {
    return ways;
  }

  @Override
  public String toString() {
    return request.selection() + " for " + total();
  }
}
