package dev.latchkey.server.sales.catalog;

import dev.latchkey.server.platform.errors.Refusal;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;

/** Saves products, once those that they name are known to fit, and arranges them. */
@Singleton
public final class ProductService {
  private final ProductRepository catalog;
  private final UnitDirectory units;

  ProductService(ProductRepository catalog, UnitDirectory units) {
    this.catalog = catalog;
    this.units = units;
  }

  /** Returns it as it was stored, with its app and its units spelled as the shop knows them. */
  public Product save(Product typed, boolean onlyNew) {
    Product product =
        typed.with(IdSpelling.among(catalog.apps(), typed.app())).with(respelled(typed.goods()));
    if (product.goods() instanceof LicenseChange change && !isStoredAlike(product)) {
      checkApplies(change, product.app());
    }
    if (!onlyNew) {
      catalog.put(product);
    } else if (!catalog.tryAdd(product)) {
      boolean archived = catalog.layout().isArchived(catalog.get(product.id()));
      throw Refusal.invalid(archived ? "product_in_archive" : "product_exists").at("id");
    }
    if (product.onSale() && catalog.layout().archived().contains(product.id())) {
      catalog.changeLayout(layout -> layout.withArchived(product.id(), false));
    }
    return product;
  }

  /** A product comes back off sale, so that its owner can check an old price first. */
  public void setArchived(ProductId id, boolean archived) {
    if (catalog.layout().isArchived(catalog.get(id)) == archived) {
      throw Refusal.invalid(archived ? "product_archived" : "product_not_archived");
    }
    if (archived) {
      catalog.takeOffSale(id);
    }
    catalog.changeLayout(layout -> layout.withArchived(id, archived));
  }

  public void move(ProductId id, ProductId neighbour, boolean after) {
    if (catalog.get(id).id().equals(catalog.get(neighbour).id())) {
      throw Refusal.invalid("product_beside_itself");
    }
    catalog.changeLayout(
        layout -> {
          List<ProductId> order =
              new ArrayList<>(layout.sorted(catalog.byId()).stream().map(Product::id).toList());
          order.remove(id);
          order.add(order.indexOf(neighbour) + (after ? 1 : 0), id);
          return layout.withOrder(order);
        });
  }

  private Goods respelled(Goods goods) {
    return goods.<Goods>match(
        license -> license,
        this::respelledPlan,
        pack -> new CreditPack(units.spellingOf(pack.unit()), pack.amount(), pack.bonus()),
        job -> job,
        quoted -> quoted,
        change -> change);
  }

  private Plan respelledPlan(Plan plan) {
    List<Plan.Allowance> allowances =
        plan.allowances().stream()
            .map(each -> new Plan.Allowance(units.spellingOf(each.unit()), each.amount()))
            .toList();
    if (allowances.stream().map(Plan.Allowance::unit).distinct().count() < allowances.size()) {
      throw Refusal.invalidField("plan.allowances", "unit_repeated");
    }
    return new Plan(plan.tier(), plan.license(), allowances);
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
      throw Refusal.invalid("change_no_term", "change.becomes").at("change.term");
    }
    if (change.updates() != null && after.updates() == null) {
      throw Refusal.invalid("change_no_updates", "change.becomes").at("change.updates");
    }
    if (change.of().contains(becomes)) {
      throw Refusal.invalid("change_to_itself", becomes.value()).at("change.becomes");
    }
  }

  private LicenseTerms termsOf(String field, ProductId id, AppId app) {
    return catalog
        .find(id)
        .filter(product -> product.app().equals(app) && product.is(Goods.Kind.LICENSE))
        .map(product -> (LicenseTerms) product.goods())
        .orElseThrow(() -> Refusal.invalidField(field, "change_product", id.value(), app.value()));
  }
}
