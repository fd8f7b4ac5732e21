package dev.latchkey.server.sales.catalog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bson.codecs.pojo.annotations.BsonId;

/**
 * How the owner has arranged the products. It is kept apart from them, since orders copy a product.
 *
 * @param id that of the only document
 * @param order the products that have been placed; any others follow them
 * @param archived the products that were put away
 * @param version rises with each change
 */
public record CatalogLayout(
    @BsonId String id, List<ProductId> order, List<ProductId> archived, int version) {
  static final CatalogLayout UNTOUCHED = new CatalogLayout("products", List.of(), List.of(), 0);

  /** Never one that is on sale, even if a save and the archiving crossed. */
  public boolean isArchived(Product product) {
    return !product.onSale() && archived.contains(product.id());
  }

  /** Products that were never placed come by kind, and small before large. */
  List<Product> sorted(List<Product> products) {
    Map<ProductId, Integer> places = new HashMap<>();
    order.forEach(product -> places.putIfAbsent(product, places.size()));
    return products.stream()
        .sorted(
            Comparator.<Product>comparingInt(each -> places.getOrDefault(each.id(), order.size()))
                .thenComparing(each -> each.goods().kind())
                .thenComparingLong(each -> sizeOf(each.goods()))
                .thenComparing(each -> each.id().value()))
        .toList();
  }

  CatalogLayout withOrder(List<ProductId> other) {
    return new CatalogLayout(id, other, archived, version + 1);
  }

  CatalogLayout withArchived(ProductId product, boolean away) {
    List<ProductId> others = new ArrayList<>(archived);
    others.remove(product);
    if (away) {
      others.add(product);
    }
    return new CatalogLayout(id, order, others, version + 1);
  }

  private static long sizeOf(Goods goods) {
    return goods.match(
        license -> 0L,
        plan -> plan.tier() * 100L + plan.months(),
        CreditPack::amount,
        job -> 0L,
        quoted -> 0L,
        change -> 0L);
  }
}
