package dev.latchkey.server.sales.orders.repository;

import static java.util.Objects.requireNonNull;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.FindOneAndUpdateOptions;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.ReturnDocument;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.BatchedReader;
import dev.latchkey.server.platform.store.BatchedWriter;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderBuilder;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.WorkSchedule;
import dev.latchkey.server.sales.payments.GatewayId;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bson.conversions.Bson;

/**
 * Stores and finds orders. {@link AttemptRepository}, {@link PaymentRepository} and {@link
 * OrderWorkRepository} change their state, each time in one conditional update.
 */
@Singleton
public final class OrderRepository {
  static final FindOneAndUpdateOptions AFTER =
      new FindOneAndUpdateOptions().returnDocument(ReturnDocument.AFTER);

  /** A mark outside the record, set in the same update as a second payment or a refund in doubt. */
  static final String ATTENTION = "attention";

  /** Likewise, set with each of the {@link OrderNews}. */
  static final String NEWS = "news";

  static final String UNTOLD = "untold";
  static final String OPEN = "open";

  /** A hand entry's trade number again. Its unique index keeps two orders from having the same. */
  static final String HAND_TRADE_NO = "handTradeNo";

  private final MongoCollection<Order> orders;
  private final BatchedReader<OrderNo, Order> byNo;
  private final BatchedReader<String, Order> bySubmitKey;
  private final BatchedWriter<Order> writes;

  OrderRepository(Database database) {
    orders = database.collection("orders", Order.class);
    byNo = new BatchedReader<>(orders, "_id", Order::no);
    bySubmitKey =
        new BatchedReader<>(orders, "submitKey", order -> requireNonNull(order.submitKey()));
    writes = new BatchedWriter<>(orders);
    orders.createIndex(
        Indexes.ascending("submitKey"), new IndexOptions().unique(true).sparse(true));
    orders.createIndex(Indexes.ascending("work", "workAt"));
    orders.createIndex(Indexes.ascending("email"));
    orders.createIndex(Indexes.ascending("payments.tradeNo"));
    orders.createIndex(Indexes.ascending(ATTENTION), new IndexOptions().sparse(true));
    orders.createIndex(Indexes.ascending(NEWS), new IndexOptions().sparse(true));
    orders.createIndex(
        Indexes.ascending(HAND_TRADE_NO), new IndexOptions().unique(true).sparse(true));
    orders.createIndex(Indexes.ascending("payments.at"));
    orders.createIndex(Indexes.ascending("refunds.at"));
    // The order of lists, then all that they filter by, so that a rare match reads no other order.
    orders.createIndex(
        Indexes.ascending(
            "createdAt", "_id", "product._id", "gateway", "paidAt", "refundedAt", "expiresAt"));
  }

  MongoCollection<Order> collection() {
    return orders;
  }

  /** For reports, which make their own queries and change nothing. */
  public <T> MongoCollection<T> readAs(Class<T> shape) {
    return orders.withDocumentClass(shape);
  }

  public Order get(OrderNo no) {
    return find(no).orElseThrow(() -> new Refusal(ErrorCode.ORDER_UNKNOWN));
  }

  public Optional<Order> find(OrderNo no) {
    return byNo.get(no);
  }

  /** The order of an attempt. An imported order's own number may look like a later attempt's. */
  public Optional<Order> byReference(String reference) {
    return find(new OrderNo(reference))
        .or(
            () ->
                reference.matches("\\d{22}")
                    ? find(new OrderNo(reference.substring(0, 20)))
                    : Optional.empty());
  }

  /** The order itself, unless it was withdrawn and has been paid since. */
  public Order current(Order order) {
    return order.isWithdrawn()
        ? find(order.no().successor()).map(this::current).orElse(order)
        : order;
  }

  /**
   * The order that takes a withdrawn one's payments. Goods have ids derived from their order, and
   * those that were taken back stay dead, so new goods need a new order.
   */
  public Order openSuccessor(Order withdrawn, Instant now) {
    OrderNo no = withdrawn.no().successor();
    return Database.insertOrGet(
        orders,
        no,
        () ->
            new OrderBuilder(
                    no, withdrawn.product(), withdrawn.buyer(), withdrawn.lastAttempt().way(), now)
                .details(withdrawn.details())
                .pricings(withdrawn.pricings())
                .attempts(withdrawn.allAttempts())
                .due(Order.Work.CHECK, now.plus(WorkSchedule.FIRST_GAP))
                .build());
  }

  /** Those that count a payment with this number, at any gateway. */
  public List<Order> counting(String tradeNo) {
    return orders.find(Filters.eq("payments.tradeNo", tradeNo)).into(new ArrayList<>()).stream()
        .filter(order -> !order.payment(tradeNo).orElseThrow().isWithdrawn())
        .toList();
  }

  /**
   * The order that a typed number has paid: as a trade number, a hand entry's or an order's own.
   */
  public Optional<Order> paidUnder(String typed) {
    return counting(typed).stream()
        .findFirst()
        .or(() -> Database.one(orders, Filters.eq(HAND_TRADE_NO, typed)))
        .or(
            () ->
                byReference(typed).filter(order -> order.paidAt() != null && !order.isWithdrawn()));
  }

  public Optional<Order> paidBy(GatewayId gateway, String tradeNo) {
    return counting(tradeNo).stream()
        .filter(
            order ->
                order.attemptOf(order.payment(tradeNo).orElseThrow()).gateway().equals(gateway))
        .findFirst();
  }

  /** The newest 100. */
  public List<Order> of(Email email) {
    return orders
        .find(Filters.eq("email", email))
        .sort(Sorts.descending("createdAt"))
        .limit(100)
        .into(new ArrayList<>());
  }

  /** Newest first. Anyone can place an order under any address, so unpaid ones are not theirs. */
  public List<Order> paidOf(Email email, int skip, int limit) {
    return orders
        .find(Filters.and(Filters.eq("email", email), Filters.exists("paidAt")))
        .sort(Sorts.descending("createdAt", "_id"))
        .skip(skip)
        .limit(limit)
        .into(new ArrayList<>());
  }

  /** By our number or by the gateway's. */
  public List<Order> numbered(String number) {
    return byReference(number)
        .map(List::of)
        .orElseGet(
            () ->
                orders
                    .find(Filters.eq("payments.tradeNo", number))
                    .limit(20)
                    .into(new ArrayList<>()));
  }

  /** All with a payment that is owed back or a refund in doubt, oldest first. */
  public List<Order> needingAttention() {
    return orders.find(Filters.eq(ATTENTION, OPEN)).into(new ArrayList<>()).stream()
        .sorted(Comparator.comparing(Order::createdAt))
        .toList();
  }

  public List<Order> withRefundSince(Instant since) {
    return orders.find(Filters.gt("refunds.at", since)).into(new ArrayList<>());
  }

  public boolean tryInsert(Order order) {
    return writes.tryInsert(order);
  }

  public Optional<Order> bySubmitKey(String key) {
    return bySubmitKey.get(key);
  }

  public void releaseSubmitKey(OrderNo no) {
    orders.updateOne(is(no), Updates.unset("submitKey"));
  }

  public Order changeEmail(OrderNo no, Email email) {
    return requireNonNull(orders.findOneAndUpdate(is(no), Updates.set("email", email), AFTER));
  }

  /**
   * Empty when the order has been paid, or has got another address, since {@code read}. Delivery
   * begins with the order as its payment left it, so it sees this change whole or not at all.
   *
   * @param also an update of fields that are outside the record
   */
  public Optional<Order> tryChangeUnpaidEmail(Order read, Email email, Bson also) {
    return Optional.ofNullable(
        orders.findOneAndUpdate(
            Filters.and(
                is(read.no()), Filters.exists("paidAt", false), Filters.eq("email", read.email())),
            Updates.combine(Updates.set("email", email), also),
            AFTER));
  }

  public Order changeGiftRecipient(OrderNo no, Email email) {
    return requireNonNull(
        orders.findOneAndUpdate(is(no), Updates.set("details.gift.to", email), AFTER));
  }

  static Bson adopt(PaymentAttempt attempt) {
    return Updates.combine(
        Updates.set("gateway", attempt.gateway()),
        Updates.set("method", attempt.method()),
        Updates.set("price", attempt.price()));
  }

  static Bson sameAttempts(Order read) {
    return Filters.and(
        is(read.no()),
        read.attempts() == null
            ? Filters.exists("attempts", false)
            : Filters.size("attempts", read.attempts().size()));
  }

  static Bson is(OrderNo no) {
    return Filters.eq("_id", no);
  }
}
