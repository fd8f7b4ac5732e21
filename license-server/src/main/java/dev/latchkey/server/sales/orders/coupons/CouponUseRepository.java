package dev.latchkey.server.sales.orders.coupons;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.platform.store.BatchedWriter;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.store.KeyedBatcher;
import dev.latchkey.server.sales.coupons.CouponCode;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bson.BsonDocument;
import org.bson.BsonDocumentWrapper;
import org.bson.conversions.Bson;

/** Reads a coupon's uses from the orders, and stores an order together with its use. */
@Singleton
public final class CouponUseRepository {
  private static final String MARK = "couponMark";
  private static final String CODE = MARK + ".code";
  private static final String BUYER = MARK + ".buyer";
  private static final String PLAN = MARK + ".plan";

  private final MongoCollection<CouponUse> uses;
  private final BatchedWriter<BsonDocument> writes;
  private final KeyedBatcher<CouponCode, String, List<CouponUse>> byBuyer =
      new KeyedBatcher<>(this::ofBuyers);

  CouponUseRepository(Database database) {
    uses = database.collection("orders", CouponUse.class);
    writes = new BatchedWriter<>(uses.withDocumentClass(BsonDocument.class));
    for (String field : List.of(CODE, BUYER, PLAN)) {
      uses.createIndex(Indexes.ascending(field), new IndexOptions().sparse(true));
    }
    for (String field : List.of(MARK + ".ticket", MARK + ".buyerTicket")) {
      uses.createIndex(Indexes.ascending(field), new IndexOptions().unique(true).sparse(true));
    }
  }

  /** How often coupons have been paid with, and how many unpaid orders hold them now. */
  public record Count(long uses, long reserved) {}

  public Count count(List<CouponCode> codes, Instant now) {
    Bson theirs = Filters.in(CODE, codes);
    return new Count(
        uses.countDocuments(Filters.and(theirs, Filters.exists("paidAt"))),
        uses.countDocuments(
            Filters.and(theirs, Filters.exists("paidAt", false), Filters.gt("expiresAt", now))));
  }

  /** Expired orders too. */
  public List<CouponUse> of(List<CouponCode> codes) {
    return find(Filters.in(CODE, codes));
  }

  long countOrders(CouponCode code) {
    return uses.countDocuments(Filters.eq(CODE, code));
  }

  List<CouponUse> ofBuyer(CouponCode code, String buyer) {
    return byBuyer.ask(code, buyer);
  }

  List<CouponUse> ofPlan(String plan) {
    return find(Filters.eq(PLAN, plan));
  }

  Optional<CouponUse> find(OrderNo no) {
    return find(Filters.and(Filters.eq("_id", no), Filters.exists(MARK))).stream().findFirst();
  }

  /** The update that gives an order this mark. */
  static Bson marking(CouponUse.Mark mark) {
    return Updates.set(MARK, mark);
  }

  /** False when another order has one of its tickets, or its submit key. */
  boolean tryInsert(Order order, CouponUse.Mark mark) {
    return writes.tryInsert(
        encoded(order, Order.class).append(MARK, encoded(mark, CouponUse.Mark.class)));
  }

  private List<List<CouponUse>> ofBuyers(List<String> buyers) {
    Map<String, List<CouponUse>> found =
        find(Filters.in(BUYER, buyers)).stream()
            .collect(Collectors.groupingBy(use -> use.couponMark().buyer()));
    return buyers.stream().map(buyer -> found.getOrDefault(buyer, List.of())).toList();
  }

  private List<CouponUse> find(Bson filter) {
    return uses.find(filter)
        .projection(Projections.include(MARK, "submitKey", "expiresAt", "paidAt", "refundedAt"))
        .into(new ArrayList<>());
  }

  private <T> BsonDocument encoded(T value, Class<T> type) {
    return new BsonDocumentWrapper<>(value, uses.getCodecRegistry().get(type));
  }
}
