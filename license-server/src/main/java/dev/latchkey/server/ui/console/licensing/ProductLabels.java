package dev.latchkey.server.ui.console.licensing;

import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.Product;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the lists and the figures call products. */
final class ProductLabels {
  private ProductLabels() {}

  /** By id, in the catalog's order. The id tells namesakes apart. */
  static Map<String, String> of(List<Product> products, Texts texts) {
    List<String> names = products.stream().map(product -> texts.of(product.name())).toList();
    Map<String, String> labels = new LinkedHashMap<>();
    for (Product product : products) {
      String id = product.id().value();
      String name = texts.of(product.name());
      labels.put(id, Collections.frequency(names, name) > 1 ? name + " (" + id + ")" : name);
    }
    return labels;
  }
}
