package dev.latchkey.server.sales.catalog;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.ReplaceOptions;
import com.mongodb.client.model.Sorts;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.BatchedReader;
import dev.latchkey.server.platform.store.Database;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bson.codecs.pojo.annotations.BsonId;

/** The products. */
@Singleton
public final class ProductRepository {
  private static final String SALES = "sales";

  private final MongoCollection<Product> products;
  private final MongoCollection<SalesSwitch> switches;
  private final BatchedReader<ProductId, Product> productsById;
  private final BatchedReader<String, SalesSwitch> switchesById;

  /** Absent means open. */
  public record SalesSwitch(@BsonId String id, boolean open) {}

  ProductRepository(Database database) {
    products = database.collection("products", Product.class);
    switches = database.meta(SalesSwitch.class);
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

  public List<Product> all() {
    return products.find().sort(Sorts.ascending("_id")).into(new ArrayList<>());
  }

  /** Those that codes can be issued or imported for. */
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

  public boolean hasApp(AppId app) {
    return Database.one(products, Filters.eq("app", app)).isPresent();
  }
}
