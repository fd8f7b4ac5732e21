package dev.latchkey.server.sales.catalog;

import dev.latchkey.server.platform.errors.Refusal;
import jakarta.inject.Singleton;
import java.util.List;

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

  private void checkApplies(LicenseChange change, AppId app) {
    List<LicenseTerms> before =
        change.of().stream().map(id -> termsOf("change.of", id, app)).toList();
    ProductId becomes = change.becomes();
    List<LicenseTerms> after =
        becomes == null ? before : List.of(termsOf("change.becomes", becomes, app));
    String decisive = becomes == null ? "change.of" : "change.becomes";
    if (change.term() != null && after.stream().allMatch(terms -> terms.term() == null)) {
      throw Refusal.invalid("change_no_term", decisive);
    }
    if (change.updates() != null && after.stream().allMatch(terms -> terms.updates() == null)) {
      throw Refusal.invalid("change_no_updates", decisive);
    }
    if (becomes != null && change.of().contains(becomes)) {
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
