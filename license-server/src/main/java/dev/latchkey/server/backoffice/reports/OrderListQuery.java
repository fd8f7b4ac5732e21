package dev.latchkey.server.backoffice.reports;

import com.mongodb.client.FindIterable;
import com.mongodb.client.MongoCursor;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Sorts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.orders.api.OrderView;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** Orders, newest first. A page starts after an order, so new sales do not shift it. */
@Singleton
public final class OrderListQuery {
  static final int PAGE = 100;

  /** The embedded store holds a query's whole result in memory, and scans once for each. */
  private static final int EXPORT_STEP = 10_000;

  private final OrderRepository orders;
  private final Vendor vendor;
  private final Clock clock;

  /** One page, and the order after which the next one starts, if there is one. */
  public record Slice(List<Row> rows, Optional<OrderNo> next) {}

  /** An order, and those of its payments and refunds that the filter asks about. */
  public record Row(OrderView order, List<Movement> movements) {}

  /** Takes orders one at a time. */
  interface Sink {
    void accept(Order order) throws IOException;
  }

  OrderListQuery(OrderRepository orders, Vendor vendor, Clock clock) {
    this.orders = orders;
    this.vendor = vendor;
    this.clock = clock;
  }

  public Slice page(OrderFilter filter, @Nullable String before) {
    Instant now = clock.instant();
    Order last = before == null || before.isBlank() ? null : orders.get(new OrderNo(before));
    List<Order> found = find(filter, now, last).limit(PAGE + 1).into(new ArrayList<>());
    return new Slice(
        found.stream()
            .limit(PAGE)
            .filter(order -> filter.admits(order, vendor))
            .map(order -> new Row(OrderView.of(order, now), filter.movementsOf(order, vendor)))
            .toList(),
        found.size() > PAGE ? Optional.of(found.get(PAGE - 1).no()) : Optional.empty());
  }

  void each(OrderFilter filter, Instant now, Sink sink) throws IOException {
    Order last = null;
    int read;
    do {
      read = 0;
      try (MongoCursor<Order> cursor =
          find(filter, now, last).limit(EXPORT_STEP).batchSize(500).cursor()) {
        for (; cursor.hasNext(); read++) {
          last = cursor.next();
          if (filter.admits(last, vendor)) {
            sink.accept(last);
          }
        }
      }
    } while (read == EXPORT_STEP);
  }

  private FindIterable<Order> find(OrderFilter filter, Instant now, @Nullable Order last) {
    Bson wanted = filter.toBson(vendor.zone(), now);
    return orders
        .readAs(Order.class)
        .find(last == null ? wanted : Filters.and(olderThan(last), wanted))
        .sort(Sorts.descending("createdAt", "_id"));
  }

  /** Imported orders often share one time, so the number breaks ties. */
  private static Bson olderThan(Order order) {
    return Filters.and(
        Filters.lte("createdAt", order.createdAt()),
        Filters.or(Filters.lt("createdAt", order.createdAt()), Filters.lt("_id", order.no())));
  }
}
