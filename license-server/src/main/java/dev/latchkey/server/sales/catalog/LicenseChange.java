package dev.latchkey.server.sales.catalog;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.platform.store.StoredAs;
import java.time.Period;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A paid change to a license that exists. Each unit adds its term, updates and seats.
 *
 * @param of the products whose licenses qualify
 * @param term added to the term
 * @param updates added to the updates
 * @param seats added to the seats; 0 for none
 * @param becomes the product that the license turns into
 * @param perSeat the price is for each seat that the license has
 * @param target in an order's copy, {@code becomes} as it was at checkout
 */
@StoredAs("change")
public record LicenseChange(
    List<ProductId> of,
    @Nullable Period term,
    @Nullable Period updates,
    int seats,
    @Nullable ProductId becomes,
    boolean perSeat,
    @Nullable Target target)
    implements Goods {
  /** What a license takes over from the product that it turns into. */
  public record Target(Translations name, LicenseTerms terms) {}

  public LicenseChange withTarget(Target fixed) {
    return new LicenseChange(of, term, updates, seats, becomes, perSeat, fixed);
  }

  @Override
  public Kind kind() {
    return Kind.CHANGE;
  }
}
