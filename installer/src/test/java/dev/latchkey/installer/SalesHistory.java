package dev.latchkey.installer;

import static java.util.Objects.requireNonNull;

import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bson.BsonArray;
import org.bson.BsonBoolean;
import org.bson.BsonDateTime;
import org.bson.BsonDocument;
import org.bson.BsonInt64;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.bson.conversions.Bson;

/**
 * Fills a store with a year of sales, by copying every document that one real sale left behind. A
 * tenth of the orders stay unpaid, a tenth use a coupon, a third have a referrer, one in twenty is
 * in dollars and one in fifty is refunded. A few are paid twice or withdrawn, and some buyers come
 * back.
 */
final class SalesHistory {
  static final List<String> PRODUCTS = List.of("pro", "home", "team", "site", "student");
  static final String EMAIL = "first-buyer@example.com";
  static final String DEVICE = "the-first-buyers-laptop";

  private static final Duration YEAR = Duration.ofDays(365);
  private static final int BATCH = 2_000;

  private final MongoDatabase database;
  private final BsonDocument order;
  private final String orderNo;
  private final String tradeNo;

  SalesHistory(MongoDatabase database, String orderNo) {
    this.database = database;
    this.orderNo = orderNo;
    this.order = first("orders", Filters.eq("_id", orderNo));
    this.tradeNo = order.getArray("payments").get(0).asDocument().getString("tradeNo").getValue();
  }

  static String orderNo(int sale) {
    return Long.toString(1_000_000_000_000_000L + sale * 2_654_435_761L % 1_000_000_007L) + "0000";
  }

  static String tradeNo(int sale) {
    return "77" + orderNo(sale);
  }

  static String email(int sale) {
    return "buyer" + sale % 70_001 + "@example.com";
  }

  static String device(int sale) {
    return "device-" + orderNo(sale);
  }

  /** Orders {@code from} up to {@code to}, spread evenly over the past year. */
  void addOrders(int from, int to) {
    insert("orders", IntStream.range(from, to), sale -> order(sale, age(sale - from, to - from)));
  }

  /**
   * The license, notice, mail, activation and audit entry of each paid one of the first orders, and
   * their {@link UsageHistory}.
   */
  void addTheRest(int orders) {
    for (String collection : List.of("licenses", "notices", "mails", "seat_events", "audit")) {
      BsonDocument original = first(collection, Filters.empty());
      insert(
          collection,
          IntStream.range(0, orders).filter(SalesHistory::isPaid),
          sale -> {
            BsonDocument copy = copy(original, sale, age(sale, orders)).asDocument();
            for (String unique : List.of("_id", "codeHash")) {
              if (original.containsKey(unique) && copy.get(unique).equals(original.get(unique))) {
                copy.put(unique, new BsonString(copy.getString(unique).getValue() + sale));
              }
            }
            if (collection.equals("licenses")) {
              UsageHistory.use(copy, sale, age(sale, orders));
            }
            return copy;
          });
    }
    for (int step : IntStream.range(0, 2 * UsageHistory.DEVICES_OF_A_SHARED_CODE - 1).toArray()) {
      insert(
          "seat_events",
          IntStream.range(0, orders).filter(UsageHistory::isShared),
          sale -> UsageHistory.handOver(sale, step));
    }
    int trials = orders * UsageHistory.TRIALS_PER_ORDER;
    insert("trials", IntStream.range(0, trials), n -> UsageHistory.trial(n, age(n, trials)));
  }

  private BsonDocument order(int sale, Duration age) {
    BsonDocument copy = copy(order, sale, age).asDocument();
    copy.remove("submitKey");
    copy.remove("work");
    copy.put("gateway", new BsonString(sale % 7 == 0 ? "upay" : "epay"));
    copy.getDocument("product").put("_id", new BsonString(PRODUCTS.get(sale % 11 % 5)));
    BsonDocument payment = copy.getArray("payments").get(0).asDocument();
    payment.put("gateway", copy.get("gateway"));
    if (sale % 3 == 0) {
      copy.getDocument("details").put("ref", new BsonString("site-" + sale % 40));
    }
    if (!isPaid(sale)) {
      copy.remove("paidAt");
      copy.put("payments", new BsonArray());
    } else if (sale % 50 == 1) {
      BsonDocument refund =
          BsonDocument.parse("{id: 'r', reason: 'asked', elsewhere: true, state: 'MADE'}")
              .append("tradeNo", new BsonString(tradeNo(sale)))
              .append("amount", copy.get("price"))
              .append("at", copy.get("paidAt"));
      copy.append("refunds", new BsonArray(List.of(refund)))
          .append("refundedAt", copy.get("paidAt"));
    } else if (sale % 10 == 5) {
      copy.getDocument("details").put("coupon", new BsonString("SAVE-" + sale % 8));
      BsonDocument lines = copy.getArray("pricings").get(0).asDocument();
      lines.put("unitPrice", money(11_000, "CNY"));
      lines
          .getArray("reductions")
          .add(BsonDocument.parse("{kind: 'COUPON'}").append("amount", money(1_100, "CNY")));
    } else if (sale % 20 == 4) {
      copy.put("price", money(500, "USD"));
      payment.put("amount", money(500, "USD"));
    } else if (sale % 500 == 2) {
      copy.getArray("payments")
          .add(
              payment
                  .clone()
                  .append("tradeNo", new BsonString("again-" + tradeNo(sale)))
                  .append("surplus", BsonBoolean.TRUE));
    } else if (sale % 500 == 3) {
      payment.put("source", new BsonString("WITHDRAWN"));
      copy.put("refundedAt", copy.get("paidAt"));
    }
    return copy;
  }

  private static BsonDocument money(long minorUnits, String currency) {
    return new BsonDocument("minorUnits", new BsonInt64(minorUnits))
        .append("currency", new BsonString(currency));
  }

  private static boolean isPaid(int sale) {
    return sale % 10 != 9;
  }

  private static Duration age(int sale, int sales) {
    return YEAR.dividedBy(sales).multipliedBy(sales - sale);
  }

  private BsonValue copy(BsonValue value, int sale, Duration age) {
    if (value instanceof BsonDocument document) {
      BsonDocument copy = new BsonDocument();
      document.forEach((name, member) -> copy.put(name, copy(member, sale, age)));
      return copy;
    }
    if (value instanceof BsonArray array) {
      return new BsonArray(array.stream().map(member -> copy(member, sale, age)).toList());
    }
    if (value instanceof BsonDateTime time) {
      return new BsonDateTime(time.getValue() - age.toMillis());
    }
    return value instanceof BsonString text
        ? new BsonString(
            text.getValue()
                .replace(tradeNo, tradeNo(sale))
                .replace(orderNo, orderNo(sale))
                .replace(EMAIL, email(sale))
                .replace(DEVICE, device(sale)))
        : value;
  }

  private void insert(String collection, IntStream sales, IntFunction<BsonDocument> make) {
    int[] all = sales.toArray();
    for (int start = 0; start < all.length; start += BATCH) {
      database
          .getCollection(collection, BsonDocument.class)
          .insertMany(
              Arrays.stream(all, start, Math.min(start + BATCH, all.length))
                  .mapToObj(make)
                  .toList());
    }
  }

  private BsonDocument first(String collection, Bson filter) {
    return requireNonNull(
        database.getCollection(collection, BsonDocument.class).find(filter).first(), collection);
  }
}
