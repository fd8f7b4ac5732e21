package dev.latchkey.server.sales.catalog;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.ReplaceOptions;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.BatchedReader;
import dev.latchkey.server.platform.store.Database;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.conversions.Bson;

/** The products. */
@Singleton
public final class ProductRepository {
  private static final String SALES = "sales";

  private final MongoCollection<Product> products;
  private final MongoCollection<SalesSwitch> switches;
  private final MongoCollection<CatalogLayout> layouts;
  private final BatchedReader<String, CatalogLayout> layoutsById;
  private final BatchedReader<ProductId, Product> productsById;
  private final BatchedReader<String, SalesSwitch> switchesById;

  /** Absent means open. */
  public record SalesSwitch(@BsonId String id, boolean open) {}

  ProductRepository(Database database) {
    products = database.collection("products", Product.class);
    switches = database.meta(SalesSwitch.class);
    layouts = database.collection("catalog_layout", CatalogLayout.class);
    layoutsById = new BatchedReader<>(layouts, "_id", CatalogLayout::id);
    productsById = new BatchedReader<>(products, "_id", Product::id);
    switchesById = new BatchedReader<>(switches, "_id", SalesSwitch::id);
  }

  public void put(Product product) {
    products.replaceOne(
        Filters.eq("_id", product.id()), product, new ReplaceOptions().upsert(true));
  }

  public Optional<Product> find(ProductId id) {
    return productsById.get(id);
  }

  public Product get(ProductId id) {
    return find(id).orElseThrow(() -> new Refusal(ErrorCode.PRODUCT_UNKNOWN));
  }

  public Product getOnSale(ProductId id) {
    Product product = get(id);
    if (!product.onSale() || !salesOpen()) {
      throw new Refusal(ErrorCode.PRODUCT_NOT_ON_SALE);
    }
    return product;
  }

  /** In the owner's order, the archived ones too. */
  public List<Product> all() {
    return layout().sorted(byId());
  }

  /** What staff choose from: in the owner's order, without the archived ones. */
  public List<Product> current() {
    CatalogLayout layout = layout();
    return layout.sorted(byId()).stream().filter(each -> !layout.isArchived(each)).toList();
  }

  /** All of them, for whatever must not change when the owner moves one. */
  public List<Product> byId() {
    return products.find().sort(Sorts.ascending("_id")).into(new ArrayList<>());
  }

  /** Those that a license can be of, the archived ones too. */
  public List<Product> licenses() {
    return all().stream().filter(product -> product.is(Goods.Kind.LICENSE)).toList();
  }

  /** False when its id is taken. */
  public boolean tryAdd(Product product) {
    return Database.tryInsert(products, product);
  }

  public boolean salesOpen() {
    return switchesById.get(SALES).map(SalesSwitch::open).orElse(true);
  }

  public void setSalesOpen(boolean open) {
    switches.replaceOne(
        Filters.eq("_id", SALES), new SalesSwitch(SALES, open), new ReplaceOptions().upsert(true));
  }

  /** None while sales are stopped. */
  public List<Product> onSale() {
    return !salesOpen() ? List.of() : all().stream().filter(Product::onSale).toList();
  }

  /** Those that have a product, archived or not. */
  public List<AppId> apps() {
    return byId().stream()
        .map(Product::app)
        .distinct()
        .sorted(Comparator.comparing(AppId::value))
        .toList();
  }

  public CatalogLayout layout() {
    return layoutsById.get(CatalogLayout.UNTOUCHED.id()).orElse(CatalogLayout.UNTOUCHED);
  }

  /** The change is made again if another came first. */
  void changeLayout(UnaryOperator<CatalogLayout> change) {
    boolean stored = false;
    while (!stored) {
      CatalogLayout old =
          Database.insertOrGet(
              layouts, CatalogLayout.UNTOUCHED.id(), () -> CatalogLayout.UNTOUCHED);
      Bson unchanged =
          Filters.and(Filters.eq("_id", old.id()), Filters.eq("version", old.version()));
      stored = layouts.replaceOne(unchanged, change.apply(old)).getMatchedCount() > 0;
    }
  }

  void takeOffSale(ProductId id) {
    products.updateOne(Filters.eq("_id", id), Updates.set("onSale", false));
  }

  public boolean hasApp(AppId app) {
    return Database.one(products, Filters.eq("app", app)).isPresent();
  }
}
