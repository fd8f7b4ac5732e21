package dev.latchkey.server.backoffice.licensing;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Accumulators;
import com.mongodb.client.model.Aggregates;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.Sorts;
import dev.latchkey.server.backoffice.reports.Movement;
import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.services.staff.Actor;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bson.Document;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/**
 * The addresses that have a paid order or a license. No record stands for a customer, so they come
 * in alphabetical order, which the indexes of both collections give.
 */
@Singleton
public final class CustomerListQuery {
  private static final int STEP = 300;
  private static final Bson PAID = Filters.exists("paidAt");

  private final MongoCollection<Purchase> orders;
  private final MongoCollection<Document> licenses;

  /** As much of an order as the list needs. */
  public record Purchase(
      Email email,
      Instant paidAt,
      GatewayId gateway,
      List<Payment> payments,
      List<Refund> refunds) {
    private Stream<Money> movements() {
      return Movement.of(gateway, payments, refunds).stream().map(Movement::signed);
    }

    private boolean stands() {
      return payments.stream().noneMatch(Payment::isWithdrawn);
    }
  }

  /**
   * A line of the list.
   *
   * @param email the address
   * @param orders how many were paid, with those that were refunded since
   * @param licenses how many it owns, in any state
   * @param lastPaidAt absent without a paid order
   * @param net payments less refunds in each currency; absent for those who may not see finance
   */
  public record CustomerRow(
      String email,
      long orders,
      long licenses,
      @Nullable Instant lastPaidAt,
      @Nullable List<Amount> net) {}

  CustomerListQuery(OrderRepository orders, Database database) {
    this.orders = orders.readAs(Purchase.class);
    this.licenses = database.collection("licenses", Document.class);
  }

  public Listing<CustomerRow> page(CustomerFilter filter, Actor viewer) {
    Optional<String> part = Criteria.partOfEmail(filter.email());
    Optional<String> product = Criteria.text("product", filter.product());
    String after = Criteria.text("after", filter.after()).orElse("");
    Bson buyers =
        Criteria.all(
            List.of(
                Optional.of(PAID),
                Optional.of(Filters.ne("payments.source", Payment.Source.WITHDRAWN)),
                part.map(pattern -> Filters.regex("email", pattern)),
                product.map(id -> Filters.eq("product._id", id))));
    Bson owners =
        Criteria.all(
            List.of(
                part.map(pattern -> Filters.regex("owner", pattern)),
                product.map(id -> Filters.eq(LicenseListQuery.PRODUCT, id))));
    // For a rare product, a walk in the order of addresses takes three times as long as a scan.
    Bson plan = product.isPresent() ? new Document("$natural", 1) : null;
    SortedSet<String> found =
        addresses(orders.withDocumentClass(Document.class), "email", buyers, after, plan);
    found.addAll(addresses(licenses, "owner", owners, after, plan));
    List<String> shown = found.stream().limit(Listing.PAGE).toList();
    return new Listing<>(
        rowsOf(shown, viewer.may(Permission.FINANCE)),
        null,
        found.size() > Listing.PAGE ? shown.get(Listing.PAGE - 1) : null);
  }

  /** More than a page, if there are as many. A reseller's thousand codes cost one step. */
  private static SortedSet<String> addresses(
      MongoCollection<Document> records,
      String field,
      Bson wanted,
      String after,
      @Nullable Bson plan) {
    SortedSet<String> found = new TreeSet<>();
    // Imported stock has a stand-in for each owner.
    Bson real =
        Filters.not(Filters.regex(field, Database.literally(Email.ofNobody("").value()) + "$"));
    List<String> step;
    do {
      step =
          records
              .find(
                  Filters.and(
                      Filters.gt(field, found.isEmpty() ? after : found.last()), real, wanted))
              .projection(Projections.fields(Projections.include(field), Projections.excludeId()))
              .sort(Sorts.ascending(field))
              .hint(plan)
              .limit(STEP)
              .batchSize(STEP)
              .map(each -> each.getString(field))
              .into(new ArrayList<>());
      found.addAll(step);
    } while (step.size() == STEP && found.size() <= Listing.PAGE);
    return found;
  }

  private List<CustomerRow> rowsOf(List<String> emails, boolean withMoney) {
    Map<String, List<Purchase>> bought =
        orders
            .find(Filters.and(Filters.in("email", emails), PAID))
            .projection(Projections.include("email", "paidAt", "gateway", "payments", "refunds"))
            .into(new ArrayList<>())
            .stream()
            .collect(Collectors.groupingBy(order -> order.email().value()));
    Map<String, Long> owned = new HashMap<>();
    licenses
        .aggregate(
            List.of(
                Aggregates.match(Filters.in("owner", emails)),
                Aggregates.group("$owner", Accumulators.sum("codes", 1))))
        .forEach(
            owner ->
                owned.put(owner.getString("_id"), owner.get("codes", Number.class).longValue()));
    return emails.stream()
        .map(
            email -> {
              List<Purchase> all = bought.getOrDefault(email, List.of());
              List<Instant> paid =
                  all.stream().filter(Purchase::stands).map(Purchase::paidAt).toList();
              return new CustomerRow(
                  email,
                  paid.size(),
                  owned.getOrDefault(email, 0L),
                  paid.isEmpty() ? null : Collections.max(paid),
                  withMoney ? net(all) : null);
            })
        .toList();
  }

  private static List<Amount> net(List<Purchase> orders) {
    Map<CurrencyCode, Long> sums = new TreeMap<>(Comparator.comparing(CurrencyCode::value));
    orders.stream()
        .flatMap(Purchase::movements)
        .forEach(money -> sums.merge(money.currency(), money.minorUnits(), Long::sum));
    return sums.entrySet().stream()
        .map(sum -> Amount.of(new Money(sum.getValue(), sum.getKey())))
        .toList();
  }
}
