package dev.latchkey.server.backoffice.reports;

import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.payments.GatewayId;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Adds up payments and refunds. It keeps no counters, so no crash or import can put it out. */
@Singleton
public final class FinanceQuery {
  private final MovementReader movements;
  private final Vendor vendor;

  FinanceQuery(MovementReader movements, Vendor vendor) {
    this.movements = movements;
    this.vendor = vendor;
  }

  /** For each currency in which money moved, in alphabetical order. */
  public List<CurrencyFigures> figures(DateRange days) {
    Map<CurrencyCode, Book> books = new TreeMap<>(Comparator.comparing(CurrencyCode::value));
    movements.eachWithSale(
        days,
        (sale, movement) ->
            books
                .computeIfAbsent(movement.amount().currency(), Book::new)
                .enter(sale, movement, vendor.dayOf(movement.at())));
    return books.values().stream().map(book -> book.figures(days)).toList();
  }

  private static final class Book {
    private final CurrencyCode currency;
    private final Map<String, Integer> payers = new HashMap<>();
    private final TotalsBuilder total = new TotalsBuilder();
    private final Map<LocalDate, TotalsBuilder> byDay = new HashMap<>();
    private final Map<ProductId, TotalsBuilder> byProduct = new HashMap<>();
    private final Map<GatewayId, TotalsBuilder> byGateway = new HashMap<>();
    private final Map<String, TotalsBuilder> byRef = new HashMap<>();
    private final Map<String, TotalsBuilder> byCoupon = new HashMap<>();

    Book(CurrencyCode currency) {
      this.currency = currency;
    }

    void enter(Sale sale, Movement movement, LocalDate day) {
      int payer = payers.computeIfAbsent(sale.email().value(), absent -> payers.size());
      long couponOff = sale.couponOff(movement);
      total.add(movement, payer, couponOff);
      tally(byDay, day).add(movement, payer, couponOff);
      tally(byProduct, sale.product().id()).add(movement, payer, couponOff);
      tally(byGateway, movement.gateway()).add(movement, payer, couponOff);
      Sale.Source source = sale.details();
      if (source != null && source.ref() != null) {
        tally(byRef, source.ref()).add(movement, payer, couponOff);
      }
      if (source != null && source.coupon() != null) {
        tally(byCoupon, source.coupon()).add(movement, payer, couponOff);
      }
    }

    CurrencyFigures figures(DateRange days) {
      return new CurrencyFigures(
          currency,
          total.in(currency),
          days.each()
              .map(day -> new CurrencyFigures.Line<>(day, tally(byDay, day).in(currency)))
              .toList(),
          ranked(byProduct, ProductId::value),
          ranked(byGateway, GatewayId::value),
          ranked(byRef, name -> name),
          ranked(byCoupon, name -> name));
    }

    private <K> List<CurrencyFigures.Line<K>> ranked(
        Map<K, TotalsBuilder> tallies, Function<K, String> name) {
      return tallies.entrySet().stream()
          .map(entry -> new CurrencyFigures.Line<>(entry.getKey(), entry.getValue().in(currency)))
          .sorted(
              Comparator.<CurrencyFigures.Line<K>>comparingLong(
                      line -> -line.totals().income().minorUnits())
                  .thenComparing(line -> name.apply(line.key())))
          .toList();
    }

    private static <K> TotalsBuilder tally(Map<K, TotalsBuilder> tallies, K key) {
      return tallies.computeIfAbsent(key, absent -> new TotalsBuilder());
    }
  }
}
