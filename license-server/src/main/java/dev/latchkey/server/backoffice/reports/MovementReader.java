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
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bson.codecs.Codec;
import org.bson.codecs.configuration.CodecRegistries;
import org.bson.conversions.Bson;

/**
 * Reads each payment and refund of some days, once.
 *
 * <p>No index can cover an array such as the payments. But an order's {@code paidAt}, {@code price}
 * and {@code gateway} are those of its first payment. So on MongoDB the first payments come from
 * one index, and only the few orders with more to tell are read whole.
 */
@Singleton
final class MovementReader {
  private static final int BATCH = 2_000;
  private static final int PARTS = 4;
  private static final List<String> AMOUNTS = List.of("paidAt", "price");
  private static final List<String> SALES =
      List.of("paidAt", "price", "gateway", "email", "details");
  private static final Bson PAID_TWICE = Filters.eq("payments.surplus", true);
  private static final Bson WITHDRAWN = Filters.eq("payments.source", Payment.Source.WITHDRAWN);
  private static final Bson HAS_COUPON = Filters.gt("details.coupon", "");

  private final MongoCollection<Sale> sales;
  private final ZoneId zone;
  private final boolean indexed;

  private interface Query {
    void run(DateRange days, BiConsumer<Sale, Movement> sink);
  }

  /** Takes the shared sink's lock once for a batch, and not for each row. */
  private record Handover(BiConsumer<Sale, Movement> sink, List<Map.Entry<Sale, Movement>> rows)
      implements BiConsumer<Sale, Movement> {
    @Override
    public void accept(Sale sale, Movement movement) {
      rows.add(Map.entry(sale, movement));
      if (rows.size() == BATCH) {
        flush();
      }
    }

    void flush() {
      synchronized (sink) {
        rows.forEach(row -> sink.accept(row.getKey(), row.getValue()));
      }
      rows.clear();
    }
  }

  /** The embedded store's indexes serve no range, so there one scan is the quickest way. */
  @Inject
  MovementReader(OrderRepository orders, Vendor vendor, StoreSettings store) {
    this(orders, vendor, store.mongodb().isPresent());
  }

  MovementReader(OrderRepository orders, Vendor vendor, boolean indexed) {
    this.sales = orders.readAs(Sale.class);
    this.zone = vendor.zone();
    this.indexed = indexed;
  }

  /** Each is partial, so that storing a new order seldom writes to any of them. */
  void createIndexes(@Observes StartupEvent event) {
    if (indexed) {
      index(
          Filters.exists("paidAt"),
          Stream.of(List.of("product._id"), SALES, List.of("_id")).flatMap(List::stream).toList());
      index(PAID_TWICE, List.of("payments.surplus"));
      index(WITHDRAWN, List.of("payments.source"));
      index(HAS_COUPON, List.of("details.coupon", "paidAt"));
    }
  }

  /** The sink is called by one thread at a time. */
  void each(DateRange days, Consumer<Movement> sink) {
    read(days, this::amounts, (sale, movement) -> sink.accept(movement));
  }

  void eachWithSale(DateRange days, BiConsumer<Sale, Movement> sink) {
    read(days, this::sales, sink);
  }

  /** Parts of the range are read side by side, so that MongoDB and this server work at once. */
  private void read(DateRange days, Query firstPayments, BiConsumer<Sale, Movement> sink) {
    if (!indexed) {
      Bson any = Filters.or(moved("payments", days), moved("refunds", days));
      whole(any, Set.of(Movement.Kind.values()), days, sink);
      return;
    }
    days.split(PARTS).parallelStream()
        .forEach(
            part -> {
              Handover handover = new Handover(sink, new ArrayList<>());
              firstPayments.run(part, handover);
              whole(PAID_TWICE, Set.of(Movement.Kind.SECOND_PAYMENT), part, handover);
              whole(moved("refunds", part), Set.of(Movement.Kind.REFUND), part, handover);
              handover.flush();
            });
  }

  private void amounts(DateRange days, BiConsumer<Sale, Movement> sink) {
    fromIndex(days, AMOUNTS, sink);
  }

  private void sales(DateRange days, BiConsumer<Sale, Movement> sink) {
    fromIndex(
        days,
        SALES,
        (sale, payment) -> {
          if (!sale.hasCoupon()) {
            sink.accept(sale, payment);
          }
        });
    // A discount is in an array too.
    Bson discounted = Filters.and(HAS_COUPON, within("paidAt", days));
    whole(discounted, Set.of(Movement.Kind.PAYMENT), days, sink);
  }

  /** One product at a time, because MongoDB is three times slower to return a nested field. */
  private void fromIndex(DateRange days, List<String> fields, BiConsumer<Sale, Movement> sink) {
    Bson paid = within("paidAt", days);
    // Every id meets this, but without it MongoDB would not skip through the index.
    Bson anyProduct = Filters.gt("product._id", "");
    List<String> withdrawn = distinct("_id", Filters.and(WITHDRAWN, paid));
    for (String product : distinct("product._id", Filters.and(anyProduct, paid))) {
      Codec<Sale> codec = new FirstPaymentCodec(new Sale.Sold(new ProductId(product)));
      sales
          .withCodecRegistry(
              CodecRegistries.fromRegistries(
                  CodecRegistries.fromCodecs(codec), sales.getCodecRegistry()))
          .find(
              Filters.and(Filters.eq("product._id", product), paid, Filters.nin("_id", withdrawn)))
          .projection(Projections.fields(Projections.include(fields), Projections.excludeId()))
          .batchSize(BATCH)
          .forEach(sale -> sink.accept(sale, sale.movements().get(0)));
    }
  }

  private void whole(
      Bson filter, Set<Movement.Kind> kinds, DateRange days, BiConsumer<Sale, Movement> sink) {
    sales
        .find(filter)
        .projection(Sale.FIELDS)
        .batchSize(BATCH)
        .forEach(
            sale -> {
              for (Movement movement : sale.movements()) {
                if (kinds.contains(movement.kind())
                    && days.contains(LocalDate.ofInstant(movement.at(), zone))) {
                  sink.accept(sale, movement);
                }
              }
            });
  }

  private List<String> distinct(String field, Bson filter) {
    return sales.distinct(field, filter, String.class).into(new ArrayList<>());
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
