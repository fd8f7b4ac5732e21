package dev.latchkey.server.backoffice.reports;

import com.mongodb.client.model.Filters;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bson.conversions.Bson;

/** The overview's net income and orders. It counts what Finance does, without its breakdowns. */
@Singleton
public final class DailySalesQuery {
  private final MovementReader movements;
  private final OrderRepository orders;
  private final Vendor vendor;

  /** One currency's. Its days are in minor units, from the first, with none left out. */
  public record Income(Money net, Money refunds, Map<LocalDate, Long> netByDay) {}

  /** In all currencies together. */
  public record Orders(long placed, long paid, Map<LocalDate, Long> paidByDay) {}

  DailySalesQuery(MovementReader movements, OrderRepository orders, Vendor vendor) {
    this.movements = movements;
    this.orders = orders;
    this.vendor = vendor;
  }

  /** For each currency in which money moved, in alphabetical order. */
  public List<Income> income(DateRange days) {
    Map<CurrencyCode, Map<LocalDate, Long>> net =
        new TreeMap<>(Comparator.comparing(CurrencyCode::value));
    Map<CurrencyCode, Long> refunds = new HashMap<>();
    movements.each(
        days,
        movement -> {
          CurrencyCode currency = movement.amount().currency();
          net.computeIfAbsent(currency, absent -> zeroes(days))
              .merge(vendor.dayOf(movement.at()), movement.signed().minorUnits(), Long::sum);
          if (movement.kind() == Movement.Kind.REFUND) {
            refunds.merge(currency, movement.amount().minorUnits(), Long::sum);
          }
        });
    return net.entrySet().stream()
        .map(
            book ->
                new Income(
                    new Money(sum(book.getValue()), book.getKey()),
                    new Money(refunds.getOrDefault(book.getKey(), 0L), book.getKey()),
                    book.getValue()))
        .toList();
  }

  public Orders orders(DateRange days) {
    Map<LocalDate, Long> paid = zeroes(days);
    movements.each(
        days,
        movement -> {
          if (movement.kind() == Movement.Kind.PAYMENT) {
            paid.merge(vendor.dayOf(movement.at()), 1L, Long::sum);
          }
        });
    Bson placed =
        Filters.and(
            Filters.gte("createdAt", days.start(vendor.zone())),
            Filters.lt("createdAt", days.end(vendor.zone())));
    return new Orders(orders.readAs(Order.class).countDocuments(placed), sum(paid), paid);
  }

  public boolean hasOrders() {
    return orders.readAs(Order.class).estimatedDocumentCount() > 0;
  }

  private static Map<LocalDate, Long> zeroes(DateRange days) {
    Map<LocalDate, Long> byDay = new LinkedHashMap<>();
    days.each().forEach(day -> byDay.put(day, 0L));
    return byDay;
  }

  private static long sum(Map<LocalDate, Long> byDay) {
    return byDay.values().stream().mapToLong(Long::longValue).sum();
  }
}
