package dev.latchkey.server.backoffice.reports;

import com.mongodb.client.model.Filters;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.Map;
import java.util.TreeMap;

/** Counts orders in all currencies together. It tells no amounts, so all staff may see it. */
@Singleton
public final class OrderCountQuery {
  private final OrderRepository orders;
  private final FinanceQuery ledger;
  private final Vendor vendor;

  /** The days run from the first, with none left out. */
  public record Counts(long placed, Map<LocalDate, Long> paidByDay) {
    public long paid() {
      return paidByDay.values().stream().mapToLong(Long::longValue).sum();
    }
  }

  OrderCountQuery(OrderRepository orders, FinanceQuery ledger, Vendor vendor) {
    this.orders = orders;
    this.ledger = ledger;
    this.vendor = vendor;
  }

  public Counts on(DateRange days) {
    Map<LocalDate, Long> paid = new TreeMap<>();
    days.each().forEach(day -> paid.put(day, 0L));
    for (CurrencyFigures figures : ledger.figures(days)) {
      figures
          .days()
          .forEach(line -> paid.merge(line.key(), (long) line.totals().orders(), Long::sum));
    }
    long placed =
        orders
            .readAs(Order.class)
            .countDocuments(
                Filters.and(
                    Filters.gte("createdAt", days.start(vendor.zone())),
                    Filters.lt("createdAt", days.end(vendor.zone()))));
    return new Counts(placed, paid);
  }
}
