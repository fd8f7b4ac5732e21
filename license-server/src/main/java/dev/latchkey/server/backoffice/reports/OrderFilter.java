package dev.latchkey.server.backoffice.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.mongodb.client.model.Filters;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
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

/** Which orders to list. The days are those on which they were placed, both included. */
public record OrderFilter(
    Optional<Order.Status> status,
    Optional<ProductId> product,
    Optional<GatewayId> gateway,
    Optional<LocalDate> from,
    Optional<LocalDate> to,
    Optional<Email> email,
    Optional<String> ref,
    Optional<String> coupon) {

  /** The query string that asks for the orders of some days. */
  public static String queryOf(DateRange days) {
    return joined(
        Stream.of(pair("from", days.from().toString()), pair("to", days.to().toString())));
  }

  /** The same, for those with one value of a parameter. */
  public static String queryOf(String name, String value, DateRange days) {
    return pair(name, value) + "&" + queryOf(days);
  }

  /** The query string that asks for these orders. */
  public String query() {
    return joined(parameters());
  }

  /** The same, for the page that follows this order. */
  public String queryBefore(OrderNo last) {
    return joined(Stream.concat(parameters(), Stream.of(pair("before", last.value()))));
  }

  Bson toBson(ZoneId zone, Instant now) {
    List<Bson> conditions =
        Stream.of(
                status.map(wanted -> having(wanted, now)),
                product.map(id -> Filters.eq("product._id", id)),
                gateway.map(id -> Filters.eq("gateway", id)),
                from.map(day -> Filters.gte("createdAt", DateRange.startOf(day, zone))),
                to.map(day -> Filters.lt("createdAt", DateRange.endOf(day, zone))),
                email.map(address -> Filters.eq("email", address)),
                ref.map(name -> Filters.eq("details.ref", name)),
                coupon.map(code -> Filters.eq("details.coupon", code)))
            .flatMap(Optional::stream)
            .toList();
    return conditions.isEmpty() ? Filters.empty() : Filters.and(conditions);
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

  private Stream<String> parameters() {
    return Stream.of(
            status.map(wanted -> pair("status", EnumNames.name(wanted))),
            product.map(id -> pair("product", id.value())),
            gateway.map(id -> pair("gateway", id.value())),
            from.map(day -> pair("from", day.toString())),
            to.map(day -> pair("to", day.toString())),
            email.map(address -> pair("email", address.value())),
            ref.map(name -> pair("ref", name)),
            coupon.map(code -> pair("coupon", code)))
        .flatMap(Optional::stream);
  }

  private static String pair(String name, String value) {
    return name + "=" + URLEncoder.encode(value, UTF_8);
  }

  private static String joined(Stream<String> pairs) {
    return pairs.collect(Collectors.joining("&"));
  }
}
