package dev.latchkey.server.backoffice.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.mongodb.client.model.Filters;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.payments.GatewayId;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bson.conversions.Bson;

/** Which orders to list. Both of the days are included, and {@code dates} says what they date. */
public record OrderFilter(
    Optional<Order.Status> status,
    Optional<ProductId> product,
    Optional<GatewayId> gateway,
    Optional<CurrencyCode> currency,
    Dates dates,
    Optional<LocalDate> from,
    Optional<LocalDate> to,
    Optional<Email> email,
    Optional<String> ref,
    Optional<String> coupon) {

  /**
   * What happened to an order on the days. Unless it was placed, the gateway and the currency are
   * those of the money that moved, as in the figures.
   */
  public enum Dates {
    PLACED,
    /** Its first payment. */
    PAID,
    REFUNDED,
    /** Any payment or refund. */
    MONEY;

    /** The console's list of these orders. */
    public String page(DateRange days) {
      return "/console/orders?dates=" + EnumNames.name(this) + "&" + days.query();
    }

    public String page(DateRange days, CurrencyCode currency) {
      return page(days) + "&currency=" + currency.value();
    }

    private boolean counts(Movement.Kind kind) {
      return switch (this) {
        case PAID -> kind == Movement.Kind.PAYMENT;
        case REFUNDED -> kind == Movement.Kind.REFUND;
        case PLACED, MONEY -> true;
      };
    }
  }

  private record Term(String name, String value, Message words) {
    Term(String name, String value) {
      this(name, value, texts -> value);
    }
  }

  /** The query string that asks for these orders. */
  public String query() {
    return queryOf(terms());
  }

  /** The same, for the page that follows this order. */
  public String queryBefore(OrderNo last) {
    return queryOf(Stream.concat(terms(), Stream.of(new Term("before", last.value()))));
  }

  public boolean followsMoney() {
    return dates != Dates.PLACED;
  }

  /** For the audit log. */
  Message inWords() {
    return texts ->
        query().isEmpty()
            ? texts.get("export.everything")
            : terms()
                .map(
                    term ->
                        texts.format(
                            "export.term", List.of(texts.of("filter", term.name()), term.words())))
                .collect(Collectors.joining(" · "));
  }

  /** Those that the filter asks about; all of them when it asks when the order was placed. */
  List<Movement> movementsOf(Order order, Vendor vendor) {
    return Movement.of(order).stream()
        .filter(movement -> !followsMoney() || asksFor(movement, vendor.dayOf(movement.at())))
        .toList();
  }

  /** A query cannot tell which gateway a refund went through, so this has the last word. */
  boolean admits(Order order, Vendor vendor) {
    return !followsMoney() || !movementsOf(order, vendor).isEmpty();
  }

  Bson toBson(ZoneId zone, Instant now) {
    Stream<Optional<Bson>> ofOrder =
        Stream.of(
            status.map(wanted -> having(wanted, now)),
            product.map(id -> Filters.eq("product._id", id)),
            email.map(address -> Filters.eq("email", address)),
            ref.map(name -> Filters.eq("details.ref", name)),
            coupon.map(code -> Filters.eq("details.coupon", code)));
    return allOf(Stream.concat(ofOrder, followsMoney() ? ofMoney(zone) : ofPlacing(zone)));
  }

  private boolean asksFor(Movement movement, LocalDate day) {
    return dates.counts(movement.kind())
        && from.map(first -> !day.isBefore(first)).orElse(true)
        && to.map(last -> !day.isAfter(last)).orElse(true)
        && gateway.map(movement.gateway()::equals).orElse(true)
        && currency.map(movement.amount().currency()::equals).orElse(true);
  }

  private Stream<Optional<Bson>> ofPlacing(ZoneId zone) {
    return Stream.concat(
        onTheDays("createdAt", zone),
        Stream.of(
            gateway.map(id -> Filters.eq("gateway", id)),
            currency.map(code -> Filters.eq("price.currency", code))));
  }

  private Stream<Optional<Bson>> ofMoney(ZoneId zone) {
    Bson counted = Filters.ne("source", Payment.Source.WITHDRAWN);
    Bson refund = moved("refunds", Filters.eq("state", Refund.State.MADE), zone);
    Bson moved =
        switch (dates) {
          case PAID -> moved("payments", Filters.and(counted, Filters.eq("surplus", false)), zone);
          case REFUNDED -> refund;
          case PLACED, MONEY -> Filters.or(moved("payments", counted, zone), refund);
        };
    return Stream.of(
        Optional.of(moved),
        gateway.map(
            id -> Filters.or(Filters.eq("gateway", id), Filters.eq("payments.gateway", id))));
  }

  private Bson moved(String array, Bson counted, ZoneId zone) {
    return Filters.elemMatch(
        array,
        allOf(
            Stream.concat(
                onTheDays("at", zone),
                Stream.of(
                    Optional.of(counted),
                    currency.map(code -> Filters.eq("amount.currency", code))))));
  }

  private Stream<Optional<Bson>> onTheDays(String field, ZoneId zone) {
    return Stream.of(
        from.map(day -> Filters.gte(field, DateRange.startOf(day, zone))),
        to.map(day -> Filters.lt(field, DateRange.endOf(day, zone))));
  }

  private static Bson allOf(Stream<Optional<Bson>> conditions) {
    List<Bson> given = conditions.flatMap(Optional::stream).toList();
    return given.isEmpty() ? Filters.empty() : Filters.and(given);
  }

  /** {@link Order#statusAt} as a query. An index can answer a range, but not "exists". */
  private static Bson having(Order.Status status, Instant now) {
    Bson unpaid = Filters.exists("paidAt", false);
    Bson closed = Filters.gte("refundedAt", Instant.EPOCH);
    Bson withdrawn = Filters.eq("payments.source", Payment.Source.WITHDRAWN);
    return switch (status) {
      case PENDING -> Filters.and(unpaid, Filters.gt("expiresAt", now));
      case EXPIRED -> Filters.and(unpaid, Filters.lte("expiresAt", now));
      case PAID ->
          Filters.and(Filters.gte("paidAt", Instant.EPOCH), Filters.exists("refundedAt", false));
      case REFUNDED -> Filters.and(closed, Filters.nor(withdrawn));
      case WITHDRAWN -> Filters.and(closed, withdrawn);
    };
  }

  private Stream<Term> terms() {
    return Stream.of(
            status.map(wanted -> named("status", "state", wanted)),
            product.map(id -> new Term("product", id.value())),
            gateway.map(id -> new Term("gateway", id.value(), id::nameIn)),
            currency.map(code -> new Term("currency", code.value())),
            followsMoney() ? Optional.of(named("dates", "dates", dates)) : Optional.<Term>empty(),
            from.map(day -> new Term("from", day.toString())),
            to.map(day -> new Term("to", day.toString())),
            email.map(address -> new Term("email", address.value())),
            ref.map(name -> new Term("ref", name)),
            coupon.map(code -> new Term("coupon", code)))
        .flatMap(Optional::stream);
  }

  private static Term named(String name, String family, Enum<?> constant) {
    String value = EnumNames.name(constant);
    return new Term(name, value, texts -> texts.of(family, value));
  }

  private static String queryOf(Stream<Term> terms) {
    return terms
        .map(term -> term.name() + "=" + URLEncoder.encode(term.value(), UTF_8))
        .collect(Collectors.joining("&"));
  }
}
