package dev.latchkey.server.sales.orders.direct;

import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductId;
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
import java.util.Map;
import java.util.Optional;

/** Prices an agreed sale and begins its order. */
@Singleton
final class DealDrafter {

  private static final Map<String, String> FIELDS =
      Map.of(
          "not_for_order.quantity", "quantity",
          "quantity_seats", "quantity",
          "total_too_large", "quantity",
          "not_for_order.separateCodes", "separateCodes",
          "not_for_order.coupon", "coupon",
          "not_for_order.key", "key");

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
      throw Refusal.invalid("agreed_job").at("productId");
    }
    PricedSelection priced = priced(product, sale);
    return new OrderBuilder(no, priced.product(), buyer, first.way(), first.startedAt())
        .details(priced.details().with(deal))
        .pricings(priced.pricings())
        .attempt(first);
  }

  /** What an agreed sale of this product is, for the audit log. */
  Message inWords(AgreedSale sale) {
    ProductId id = sale.selection().productId();
    Optional<Product> product = catalog.find(id);
    Message name = texts -> product.map(found -> texts.of(found.name())).orElse(id.value());
    return Message.of("note.agreed", name, sale.selection().quantity(), sale.total().display());
  }

  /** Pricing knows no form, so its refusals get their fields here. */
  private PricedSelection priced(Product product, AgreedSale sale) {
    try {
      return pricing.agreed(product, sale.selection(), sale.ref(), sale.total(), null);
    } catch (Refusal refusal) {
      if (refusal.field().isPresent()) {
        throw refusal;
      }
      throw refusal.at(
          FIELDS.entrySet().stream()
              .filter(cause -> refusal.isExplainedBy("invalid." + cause.getKey()))
              .map(Map.Entry::getValue)
              .findFirst()
              .orElse(product.is(Goods.Kind.CHANGE) ? "key" : "productId"));
    }
  }
}
