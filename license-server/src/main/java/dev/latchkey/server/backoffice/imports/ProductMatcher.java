package dev.latchkey.server.backoffice.imports;

import dev.latchkey.server.backoffice.imports.files.Column;
import dev.latchkey.server.backoffice.imports.files.FindingCause;
import dev.latchkey.server.backoffice.imports.files.ImportMapping;
import dev.latchkey.server.backoffice.imports.files.Row;
import dev.latchkey.server.backoffice.imports.words.Spelling;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the product that a row names. */
final class ProductMatcher {
  private final List<Product> products;
  private final ImportMapping mapping;

  ProductMatcher(List<Product> products, ImportMapping mapping) {
    this.products = products;
    this.mapping = mapping;
  }

  /** What the row calls it, the id first. */
  static List<String> namesIn(Row row) {
    return Stream.of(Column.PRODUCT, Column.PRODUCT_NAME)
        .flatMap(column -> row.text(column).stream())
        .toList();
  }

  /** Empty when the owner has chosen to leave its rows out. */
  Optional<Product> productOf(Row row) {
    List<String> own = namesIn(row);
    List<String> told =
        own.isEmpty()
            ? Stream.ofNullable(mapping.product()).toList()
            : own.stream().flatMap(name -> mapping.productFor(name).stream()).limit(1).toList();
    if (told.contains(ImportMapping.IGNORE)) {
      return Optional.empty();
    }
    List<String> names = told.isEmpty() ? own : told;
    if (names.isEmpty()) {
      throw row.problem(Column.PRODUCT, FindingCause.MISSING);
    }
    for (String name : names) {
      List<Product> found = called(name, row.exported());
      List<Product> licenses = found.stream().filter(each -> each.is(Goods.Kind.LICENSE)).toList();
      if (licenses.size() == 1) {
        return Optional.of(licenses.get(0));
      }
      if (!found.isEmpty()) {
        throw row.problem(
            Column.PRODUCT,
            licenses.isEmpty() ? FindingCause.PRODUCT_NOT_LICENSE : FindingCause.PRODUCT_AMBIGUOUS,
            name);
      }
    }
    throw row.problem(Column.PRODUCT, FindingCause.PRODUCT_UNKNOWN, names.get(0));
  }

  private List<Product> called(String name, boolean byIdOnly) {
    List<Product> byId = products.stream().filter(each -> each.id().value().equals(name)).toList();
    return byIdOnly || !byId.isEmpty()
        ? byId
        : products.stream().filter(each -> goesBy(each, name)).toList();
  }

  private static boolean goesBy(Product product, String name) {
    return Stream.concat(
            Stream.of(product.id().value()), product.name().byLanguage().values().stream())
        .map(Spelling::folded)
        .anyMatch(Spelling.folded(name)::equals);
  }
}
