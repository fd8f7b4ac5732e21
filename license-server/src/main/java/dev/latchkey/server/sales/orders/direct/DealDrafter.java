package dev.latchkey.server.sales.orders.direct;

import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.orders.checkout.PricedSelection;
import dev.latchkey.server.sales.orders.checkout.PricingService;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.sales.orders.model.Deal;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderBuilder;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import jakarta.inject.Singleton;

/** Prices an agreed sale and begins its order. */
@Singleton
final class DealDrafter {

  private final ProductRepository catalog;
  private final PricingService pricing;
  private final Vault vault;

  DealDrafter(ProductRepository catalog, PricingService pricing, Vault vault) {
    this.catalog = catalog;
    this.pricing = pricing;
    this.vault = vault;
  }

  Deal dealOf(AgreedSale sale, boolean mailsBuyer, String contents) {
    return new Deal(sale.company(), sale.note(), mailsBuyer, hash(contents));
  }

  String hash(String text) {
    return vault.hash(Purpose.REPEATED_SUBMIT, text);
  }

  /** Whether the order came of the same request. Its own fields may have been corrected since. */
  static boolean isSame(Order order, Deal asked) {
    Deal stored = order.details().deal();
    return stored != null && stored.fingerprint().equals(asked.fingerprint());
  }

  OrderBuilder draft(OrderNo no, AgreedSale sale, Deal deal, Buyer buyer, PaymentAttempt first) {
    Product product = catalog.get(sale.selection().productId());
    if (product.is(Goods.Kind.JOB)) {
      throw Refusal.invalid("agreed_job");
    }
    PricedSelection priced =
        pricing.agreed(product, sale.selection(), sale.ref(), sale.total(), null);
    return new OrderBuilder(no, priced.product(), buyer, first.way(), first.startedAt())
        .details(priced.details().with(deal))
        .pricings(priced.pricings())
        .attempt(first);
  }
}
