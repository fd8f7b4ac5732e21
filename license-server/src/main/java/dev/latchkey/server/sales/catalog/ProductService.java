package dev.latchkey.server.sales.catalog;

import dev.latchkey.server.platform.errors.Refusal;
import jakarta.inject.Singleton;

/** Saves products, once those that they name are known to fit. */
@Singleton
public final class ProductService {
  private final ProductRepository catalog;

  ProductService(ProductRepository catalog) {
    this.catalog = catalog;
  }

  public void save(Product product, boolean onlyNew) {
    if (product.goods() instanceof LicenseChange change && !isStoredAlike(product)) {
      checkApplies(change, product.app());
    }
    if (!onlyNew) {
      catalog.put(product);
    } else if (!catalog.tryAdd(product)) {
      throw Refusal.invalid("product_exists");
    }
  }

  /** Its price can then be edited, or its sale ended, whatever became of the products it names. */
  private boolean isStoredAlike(Product product) {
    return catalog
        .find(product.id())
        .filter(
            stored -> stored.app().equals(product.app()) && stored.goods().equals(product.goods()))
        .isPresent();
  }

  /**
   * A license may have an end that its product lacks: it was imported, or sold before the product
   * was edited. So only an upgrade is known here to have nothing to extend.
   */
  private void checkApplies(LicenseChange change, AppId app) {
    for (ProductId id : change.of()) {
      termsOf("change.of", id, app);
    }
    ProductId becomes = change.becomes();
    if (becomes == null) {
      return;
    }
    LicenseTerms after = termsOf("change.becomes", becomes, app);
    if (change.term() != null && after.term() == null) {
      throw Refusal.invalid("change_no_term", "change.becomes");
    }
    if (change.updates() != null && after.updates() == null) {
      throw Refusal.invalid("change_no_updates", "change.becomes");
    }
    if (change.of().contains(becomes)) {
      throw Refusal.invalid("change_to_itself", becomes.value());
    }
  }

  private LicenseTerms termsOf(String field, ProductId id, AppId app) {
    return catalog
        .find(id)
        .filter(product -> product.app().equals(app) && product.is(Goods.Kind.LICENSE))
        .map(product -> (LicenseTerms) product.goods())
        .orElseThrow(() -> Refusal.invalid("change_product", field, id.value(), app.value()));
  }
}
