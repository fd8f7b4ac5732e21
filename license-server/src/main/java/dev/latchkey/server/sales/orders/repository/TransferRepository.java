package dev.latchkey.server.sales.orders.repository;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.sales.orders.model.Order;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The orders that wait for a bank transfer. */
@Singleton
public final class TransferRepository {

  /** A mark outside the record: the month in which the wait ends. So old marks need no clearing. */
  private static final String DUE = "transferDue";

  /** No order is payable for more than a year and then 90 days. */
  private static final int MONTHS_AHEAD = 17;

  private final MongoCollection<Order> orders;

  TransferRepository(OrderRepository orders) {
    this.orders = orders.collection();
    this.orders.createIndex(Indexes.ascending(DUE), new IndexOptions().sparse(true));
  }

  /** Keeps the order payable until {@code end}. Empty when it was cancelled since {@code read}. */
  public Optional<Order> await(Order read, Instant end) {
    return Optional.ofNullable(
        orders.findOneAndUpdate(
            Filters.and(OrderRepository.is(read.no()), Filters.eq("expiresAt", read.expiresAt())),
            Updates.combine(
                Updates.set("expiresAt", end), Updates.set(DUE, monthOf(end).toString())),
            OrderRepository.AFTER));
  }

  /** Those that can still be paid, newest first. */
  public List<Order> awaited(Instant now) {
    List<String> months =
        IntStream.range(0, MONTHS_AHEAD)
            .mapToObj(ahead -> monthOf(now).plusMonths(ahead).toString())
            .toList();
    return orders.find(Filters.in(DUE, months)).into(new ArrayList<>()).stream()
        .filter(order -> order.statusAt(now) == Order.Status.PENDING)
        .sorted(Comparator.comparing(Order::createdAt).reversed())
        .toList();
  }

  private static YearMonth monthOf(Instant time) {
    return YearMonth.from(time.atZone(ZoneOffset.UTC));
  }
}
