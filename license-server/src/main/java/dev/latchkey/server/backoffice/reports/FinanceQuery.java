package dev.latchkey.server.backoffice.reports;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.pricing.Pricing;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** Adds up payments and refunds. It keeps no counters, so no crash or import can put it out. */
@Singleton
public final class FinanceQuery {
  private static final Bson MONEY =
      Projections.fields(
          Projections.include(
              "email",
              "product._id",
              "gateway",
              "payments",
              "refunds",
              "details.ref",
              "details.coupon",
              "pricings.reductions"),
          Projections.excludeId());

  private final MongoCollection<Sale> sales;
  private final Vendor vendor;

  /** As much of an order as the figures need. */
  public record Sale(
      Email email,
      Sold product,
      GatewayId gateway,
      List<Payment> payments,
      List<Refund> refunds,
      @Nullable Source details,
      @Nullable List<Lines> pricings) {

    /** A second payment bought nothing, so it had no discount. */
    long couponOff(Payment payment) {
      if (pricings == null || payment.surplus()) {
        return 0;
      }
      return pricings.stream()
          .flatMap(lines -> lines.reductions().stream())
          .filter(
              off ->
                  off.kind() == Pricing.Kind.COUPON
                      && off.amount().currency().equals(payment.amount().currency()))
          .mapToLong(off -> off.amount().minorUnits())
          .sum();
    }

    GatewayId gatewayOf(String tradeNo) {
      return payments.stream()
          .filter(payment -> payment.tradeNo().equals(tradeNo))
          .map(Payment::gateway)
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(gateway);
    }
  }

  /** As much of its details. */
  public record Source(@Nullable String ref, @Nullable String coupon) {}

  /** As much of its lines in one currency. */
  public record Lines(List<Pricing.Reduction> reductions) {}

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
        long couponOff = sale.couponOff(payment);
        books
            .computeIfAbsent(payment.amount().currency(), Book::new)
            .talliesOf(sale, payment.tradeNo(), day)
            .forEach(tally -> tally.add(payment, sale.email(), couponOff));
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
    private final Map<String, TotalsBuilder> byRef = new HashMap<>();
    private final Map<String, TotalsBuilder> byCoupon = new HashMap<>();

    Book(CurrencyCode currency) {
      this.currency = currency;
    }

    List<TotalsBuilder> talliesOf(Sale sale, String tradeNo, LocalDate day) {
      List<TotalsBuilder> tallies =
          new ArrayList<>(
              List.of(
                  total,
                  tally(byDay, day),
                  tally(byProduct, sale.product().id()),
                  tally(byGateway, sale.gatewayOf(tradeNo))));
      Source source = sale.details();
      if (source != null && source.ref() != null) {
        tallies.add(tally(byRef, source.ref()));
      }
      if (source != null && source.coupon() != null) {
        tallies.add(tally(byCoupon, source.coupon()));
      }
      return tallies;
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
