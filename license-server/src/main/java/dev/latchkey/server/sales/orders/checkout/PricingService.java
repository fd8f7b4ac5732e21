package dev.latchkey.server.sales.orders.checkout;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.delivery.Fulfilment;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.sales.orders.model.Gift;
import dev.latchkey.server.sales.orders.model.OrderDetails;
import dev.latchkey.server.sales.orders.model.Selection;
import dev.latchkey.server.sales.pricing.PriceCalculator;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers what {@link PriceCalculator} needs for a selection. It reserves nothing. */
@Singleton
public final class PricingService {
  private final ProductRepository catalog;
  private final DeliveryService deliveries;
  private final Clock clock;

  PricingService(ProductRepository catalog, DeliveryService deliveries, Clock clock) {
    this.catalog = catalog;
    this.deliveries = deliveries;
    this.clock = clock;
  }

  /**
   * Refuses a selection that could not be ordered.
   *
   * @param buyer null before an address is known
   * @param from whose guesses count; null for the vendor's back end
   */
  public PricedSelection price(
      Selection selection,
      @Nullable String ref,
      @Nullable Gift gift,
      @Nullable Buyer buyer,
      @Nullable ClientAddress from) {
    Product listed = catalog.getOnSale(selection.productId());
    Fulfilment.Resolved resolved = resolve(listed, selection, gift, from);
    return new PricedSelection(
        resolved.product(),
        new OrderDetails(
            selection.quantity(), selection.separateCodes(), resolved.license(), null, ref, gift),
        PriceCalculator.inEachCurrency(
            new PriceCalculator.Basket(
                resolved.product(), selection.quantity(), resolved.licenseSeats(), null),
            clock.instant()));
  }

  /** At a total that staff or another shop set. The product need not be on sale. */
  public PricedSelection agreed(
      Product product,
      Selection selection,
      @Nullable String ref,
      Money total,
      @Nullable ClientAddress from) {
    refuseIf(selection.coupon() != null, "coupon");
    Fulfilment.Resolved resolved = resolve(product, selection, null, from);
    return new PricedSelection(
        resolved.product(),
        new OrderDetails(
            selection.quantity(), selection.separateCodes(), resolved.license(), null, ref, null),
        List.of(
            PriceCalculator.agreed(
                new PriceCalculator.Basket(
                    resolved.product(), selection.quantity(), resolved.licenseSeats(), null),
                total)));
  }

  /** See {@link Fulfilment#preview}. */
  public List<String> notes(PricedSelection priced, @Nullable Buyer buyer, Texts texts) {
    return deliveries
        .fulfilmentOf(priced.product())
        .preview(priced.product(), priced.details(), buyer, texts);
  }

  private Fulfilment.Resolved resolve(
      Product product, Selection selection, @Nullable Gift gift, @Nullable ClientAddress from) {
    Goods.Kind kind = product.goods().kind();
    if (selection.quote() != null && kind != Goods.Kind.JOB) {
      throw Refusal.invalid("not_a_job");
    }
    refuseIf(selection.quantity() > 1 && !kind.takesQuantity(), "quantity");
    refuseIf(selection.separateCodes() && kind != Goods.Kind.LICENSE, "separateCodes");
    refuseIf(gift != null && kind != Goods.Kind.LICENSE, "gift");
    refuseIf(selection.key() != null && kind != Goods.Kind.CHANGE, "key");
    return deliveries.fulfilmentOf(product).resolve(product, selection, from);
  }

  private static void refuseIf(boolean misplaced, String field) {
    if (misplaced) {
      throw Refusal.invalid("not_for_order." + field);
    }
  }
}
