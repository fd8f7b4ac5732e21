package dev.latchkey.server.backoffice.reports;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.TextValue;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.payments.GatewayId;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.conversions.Bson;

/** Adds up payments and refunds. It keeps no counters, so no crash or import can put it out. */
@Singleton
public final class FinanceQuery {
  private static final Bson MONEY =
      Projections.fields(
          Projections.include("email", "product._id", "gateway", "payments", "refunds"),
          Projections.excludeId());

  private final MongoCollection<Sale> sales;
  private final Vendor vendor;

  /** As much of an order as the figures need. */
  public record Sale(
      Email email, Sold product, GatewayId gateway, List<Payment> payments, List<Refund> refunds) {
    GatewayId gatewayOf(String tradeNo) {
      return payments.stream()
          .filter(payment -> payment.tradeNo().equals(tradeNo))
          .map(Payment::gateway)
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(gateway);
    }
  }

  /** As much of its product. */
  public record Sold(@BsonId ProductId id) {}

  FinanceQuery(OrderRepository orders, Vendor vendor) {
    this.sales = orders.readAs(Sale.class);
    this.vendor = vendor;
  }

  /** For each currency in which money moved, in alphabetical order. */
  public List<CurrencyFigures> figures(DateRange days) {
    Bson within =
        Filters.and(
            Filters.gte("at", DateRange.startOf(days.from(), vendor.zone())),
            Filters.lt("at", DateRange.endOf(days.to(), vendor.zone())));
    Map<CurrencyCode, Book> books = new TreeMap<>(Comparator.comparing(CurrencyCode::value));
    sales
        .find(
            Filters.or(Filters.elemMatch("payments", within), Filters.elemMatch("refunds", within)))
        .projection(MONEY)
        .batchSize(2_000)
        .forEach(sale -> enter(sale, days, books));
    return books.values().stream().map(book -> book.figures(days)).toList();
  }

  private void enter(Sale sale, DateRange days, Map<CurrencyCode, Book> books) {
    for (Payment payment : sale.payments()) {
      LocalDate day = vendor.dayOf(payment.at());
      if (!payment.isWithdrawn() && days.contains(day)) {
        books
            .computeIfAbsent(payment.amount().currency(), Book::new)
            .talliesOf(sale, payment.tradeNo(), day)
            .forEach(tally -> tally.add(payment, sale.email()));
      }
    }
    for (Refund refund : sale.refunds()) {
      LocalDate day = vendor.dayOf(refund.at());
      if (refund.state() == Refund.State.MADE && days.contains(day)) {
        books
            .computeIfAbsent(refund.amount().currency(), Book::new)
            .talliesOf(sale, refund.tradeNo(), day)
            .forEach(tally -> tally.add(refund));
      }
    }
  }

  private static final class Book {
    private final CurrencyCode currency;
    private final TotalsBuilder total = new TotalsBuilder();
    private final Map<LocalDate, TotalsBuilder> byDay = new HashMap<>();
    private final Map<ProductId, TotalsBuilder> byProduct = new HashMap<>();
    private final Map<GatewayId, TotalsBuilder> byGateway = new HashMap<>();

    Book(CurrencyCode currency) {
      this.currency = currency;
    }

    List<TotalsBuilder> talliesOf(Sale sale, String tradeNo, LocalDate day) {
      return List.of(
          total,
          tally(byDay, day),
          tally(byProduct, sale.product().id()),
          tally(byGateway, sale.gatewayOf(tradeNo)));
    }

    CurrencyFigures figures(DateRange days) {
      return new CurrencyFigures(
          currency,
          total.in(currency),
          days.each()
              .map(day -> new CurrencyFigures.Line<>(day, tally(byDay, day).in(currency)))
              .toList(),
          ranked(byProduct),
          ranked(byGateway));
    }

    private <K extends TextValue> List<CurrencyFigures.Line<K>> ranked(
        Map<K, TotalsBuilder> tallies) {
      return tallies.entrySet().stream()
          .map(entry -> new CurrencyFigures.Line<>(entry.getKey(), entry.getValue().in(currency)))
          .sorted(
              Comparator.<CurrencyFigures.Line<K>>comparingLong(
                      line -> -line.totals().income().minorUnits())
                  .thenComparing(line -> line.key().value()))
          .toList();
    }

    private static <K> TotalsBuilder tally(Map<K, TotalsBuilder> tallies, K key) {
      return tallies.computeIfAbsent(key, absent -> new TotalsBuilder());
    }
  }
}
