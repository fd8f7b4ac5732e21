package dev.latchkey.server.sales.pricing;

import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The lines of an order in one currency.
 *
 * @param unitPrice the list price of one unit
 * @param units how many are charged
 * @param reductions in the order in which they were taken off
 * @param renewsAt what a gateway charges for a plan's later periods, if that is not the total
 */
public record Pricing(
    Money unitPrice, int units, List<Reduction> reductions, @Nullable Money renewsAt) {
  /**
   * An amount that was taken off. It is negative where staff agreed on more than the list price.
   */
  public record Reduction(Kind kind, Money amount) {}

  /**
   * One of the amounts that add up to the total.
   *
   * @param kind "list", or the name of a {@link Kind}
   * @param amount negative for a reduction
   */
  public record Line(String kind, Money amount) {}

  /** Why something was taken off. */
  public enum Kind {
    SALE,
    VOLUME,
    COUPON,
    /** Staff, or another shop, set the total. */
    AGREED
  }

  /** For a sale of which only the total is known. */
  public static Pricing flat(Money total) {
    return new Pricing(total, 1, List.of(), null);
  }

  public CurrencyCode currency() {
    return unitPrice.currency();
  }

  public Money listPrice() {
    return new Money(Math.multiplyExact(unitPrice.minorUnits(), units), currency());
  }

  public Money total() {
    long off = reductions.stream().mapToLong(each -> each.amount().minorUnits()).sum();
    return new Money(listPrice().minorUnits() - off, currency());
  }

  /** The list price, and then each reduction. */
  public List<Line> lines() {
    return Stream.concat(
            Stream.of(new Line("list", listPrice())),
            reductions.stream()
                .map(
                    off ->
                        new Line(
                            EnumNames.name(off.kind()),
                            new Money(-off.amount().minorUnits(), currency()))))
        .toList();
  }

  /** What a gateway that renews a plan charges for each later period. */
  public Money laterPrice() {
    return renewsAt != null ? renewsAt : total();
  }

  public boolean has(Kind kind) {
    return reductions.stream().anyMatch(each -> each.kind() == kind);
  }

  /** A reduction of nothing makes no line. */
  Pricing less(Kind kind, long minorUnits) {
    Stream<Reduction> added = Stream.of(new Reduction(kind, new Money(minorUnits, currency())));
    return minorUnits == 0
        ? this
        : new Pricing(
            unitPrice, units, Stream.concat(reductions.stream(), added).toList(), renewsAt);
  }

  Pricing renewingAt(Money price) {
    return new Pricing(unitPrice, units, reductions, price.equals(total()) ? null : price);
  }
}
