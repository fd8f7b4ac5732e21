package dev.latchkey.server.ui.console.reports;

import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductId;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Names products in lists and menus. */
record ProductNames(Map<ProductId, String> names) {
  static ProductNames of(List<Product> products, Texts texts) {
    return new ProductNames(
        products.stream()
            .collect(Collectors.toMap(Product::id, product -> texts.of(product.name()))));
  }

  /** The id tells namesakes apart, and stands in for a product that is not in the catalog. */
  String of(ProductId id) {
    String name = names.getOrDefault(id, id.value());
    return Collections.frequency(names.values(), name) > 1 ? name + " (" + id.value() + ")" : name;
  }
}
