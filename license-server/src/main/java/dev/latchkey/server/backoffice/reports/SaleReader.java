package dev.latchkey.server.backoffice.reports;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Projections;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.store.StoreSettings;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bson.RawBsonDocument;
import org.bson.conversions.Bson;

/**
 * Reads each order whose money moved on some days, once.
 *
 * <p>No index can cover an array such as the payments. But an order's {@code paidAt}, {@code price}
 * and {@code gateway} are those of its first payment, and most orders have nothing else. So the few
 * others are read whole, and the rest come from one index.
 */
@Singleton
final class SaleReader {
  private static final int BATCH = 5_000;
  private static final Bson PAID_TWICE = Filters.eq("payments.surplus", true);
  private static final Bson WITHDRAWN = Filters.eq("payments.source", Payment.Source.WITHDRAWN);
  private static final Bson HAS_COUPON = Filters.gt("details.coupon", "");

  private final MongoCollection<Sale> sales;
  private final ZoneId zone;
  private final boolean embedded;

  SaleReader(OrderRepository orders, Vendor vendor, StoreSettings store) {
    this.sales = orders.readAs(Sale.class);
    this.zone = vendor.zone();
    this.embedded = store.mongodb().isEmpty();
  }

  /** Each is partial, so that storing a new order seldom writes to any of them. */
  void createIndexes(@Observes StartupEvent event) {
    if (!embedded) {
      index(
          Filters.exists("paidAt"),
          Stream.concat(Stream.of("product._id"), PlainSales.FIELDS.stream()).toList());
      index(PAID_TWICE, List.of("payments.surplus"));
      index(WITHDRAWN, List.of("payments.source"));
      index(HAS_COUPON, List.of("details.coupon", "paidAt"));
    }
  }

  /** The sink may also get orders whose money moved on other days. */
  void each(DateRange days, Consumer<Sale> sink) {
    if (embedded) {
      // Its indexes serve no range, so each further query would be one more scan.
      whole(Filters.or(moved("payments", days), moved("refunds", days)), sink);
    } else {
      throughIndexes(days, sink);
    }
  }

  void throughIndexes(DateRange days, Consumer<Sale> sink) {
    Bson paid = within("paidAt", days);
    Set<String> readWhole = new HashSet<>();
    for (Bson unusual :
        List.of(moved("refunds", days), PAID_TWICE, WITHDRAWN, Filters.and(HAS_COUPON, paid))) {
      whole(
          unusual,
          sale -> {
            if (readWhole.add(sale.no())) {
              sink.accept(sale);
            }
          });
    }
    // One product at a time, because MongoDB is three times slower to return a nested field.
    for (String product :
        sales.distinct("product._id", paid, String.class).into(new ArrayList<>())) {
      Sale.Sold sold = new Sale.Sold(new ProductId(product));
      sales
          .find(Filters.and(Filters.eq("product._id", product), paid), RawBsonDocument.class)
          .projection(Projections.include(PlainSales.FIELDS))
          .batchSize(BATCH)
          .forEach(
              row -> {
                Sale sale = PlainSales.read(row, sold);
                if (!readWhole.contains(sale.no())) {
                  sink.accept(sale);
                }
              });
    }
  }

  private void whole(Bson filter, Consumer<Sale> sink) {
    sales.find(filter).projection(Sale.FIELDS).batchSize(BATCH).forEach(sink);
  }

  private Bson moved(String array, DateRange days) {
    return Filters.elemMatch(array, within("at", days));
  }

  private Bson within(String field, DateRange days) {
    return Filters.and(Filters.gte(field, days.start(zone)), Filters.lt(field, days.end(zone)));
  }

  private void index(Bson only, List<String> fields) {
    sales.createIndex(Indexes.ascending(fields), new IndexOptions().partialFilterExpression(only));
  }
}
