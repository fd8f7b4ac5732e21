package dev.latchkey.server.model;

import dev.latchkey.server.model.Facts.Choice;
import dev.latchkey.server.model.Facts.Person;
import dev.latchkey.testing.Reply;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What has happened in a sequence of coupons, quantities, paid changes, transfers and resellers. It
 * holds causes only: {@link DealOracle} works out what follows from them. Money is in fen.
 */
final class Deals {
  final List<Deal> orders = new ArrayList<>();
  final List<Holding> licenses = new ArrayList<>();
  final List<Coupon> coupons = new ArrayList<>();
  final List<Batch> batches = new ArrayList<>();

  /** The tokens of those who have signed in by mail. */
  final Map<Person, String> tokens = new EnumMap<>(Person.class);

  static String yuan(int fen) {
    return BigDecimal.valueOf(fen, 2).toPlainString();
  }

  Stream<BatchCode> batchCodes() {
    return batches.stream().flatMap(batch -> batch.codes.stream());
  }

  /** Paying for a change to a license does not make its code one's own. */
  boolean hasOwned(Person person, String code) {
    return licenses.stream()
        .anyMatch(each -> each.code.equals(code) && each.owners.contains(person));
  }

  /** How money came, by the name under which it is booked. */
  enum Way {
    epay,
    bank,
    taobao,
    free,
    redeemed
  }

  /** One payment, and what has not gone back of it. */
  static final class Money {
    final Way way;
    final String tradeNo;
    int held;

    Money(Way way, String tradeNo, int held) {
      this.way = way;
      this.tradeNo = tradeNo;
      this.held = held;
    }
  }

  /** An order. */
  static final class Deal implements Choice {
    final long id;
    final Person buyer;
    final Item item;
    final List<Money> payments = new ArrayList<>();
    final List<Holding> licenses = new ArrayList<>();

    /** Those of its separate codes that its refunds have paid back. */
    final List<Holding> paidBack = new ArrayList<>();

    String name = "an order";
    int quantity = 1;
    boolean separateCodes;
    int total;

    /** Null without one. */
    Coupon coupon;

    /** The license that it changes; null for other goods. */
    Holding target;

    String orderNo;

    /** Sends its request again; null if it had none of its own. */
    Supplier<Reply> request;

    /** What the gateway knows it by, until it is paid there; otherwise null. */
    String openAtGateway;

    /** The same, from then on. */
    String paidAtGateway;

    boolean expired;
    boolean delivered;
    boolean withdrawn;

    /** Its license did not qualify any more when the money came. */
    boolean notApplied;

    /** The most of its total that has been paid back. */
    int refunded;

    /** Refunded in full or withdrawn, which a total of zero cannot show. */
    boolean closed;

    Deal(long id, Person buyer, Item item) {
      this.id = id;
      this.buyer = buyer;
      this.item = item;
    }

    int held() {
      return payments.stream().mapToInt(payment -> payment.held).sum();
    }

    String staffRoute() {
      return "/api/v1/admin/orders/" + orderNo;
    }

    String wish() {
      return "%d × %s%s%s%s"
          .formatted(
              quantity,
              item,
              separateCodes ? " as separate codes" : "",
              target == null ? "" : " for " + target,
              coupon == null ? "" : " with " + coupon);
    }

    @Override
    public long id() {
      return id;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** Something that was done to a license. */
  sealed interface Event permits Paid, Edit {}

  record Paid(Deal change) implements Event {}

  /** What staff added by hand. */
  record Edit(int seats, int days) implements Event {}

  /** A license. Its code never changes in these sequences. */
  static final class Holding implements Choice {
    final long id;
    final String name;
    final String code;

    /** Null for one of a batch. */
    final Deal purchase;

    final List<Event> history = new ArrayList<>();
    final Set<String> devices = new HashSet<>();

    /** The present one, and all before. */
    final Set<Person> owners = EnumSet.noneOf(Person.class);

    Person owner;
    String serverId;
    boolean begun;
    boolean revoked;

    Holding(long id, int number, String code, Deal purchase, Person owner) {
      this.id = id;
      this.name = "license " + number;
      this.code = code;
      this.purchase = purchase;
      this.begun = purchase != null;
      this.owner = owner;
      owners.add(owner);
    }

    String staffRoute() {
      return "/api/v1/admin/licenses/" + serverId;
    }

    @Override
    public long id() {
      return id;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** It takes off either hundredths of a percent or an amount. The other is zero. */
  static final class Coupon implements Choice {
    final long id;
    final String name;
    final String code;
    int basisPoints;
    int amount;
    int maxUses;
    boolean oncePerBuyer;

    Coupon(long id, int number, String code) {
      this.id = id;
      this.name = "coupon " + number;
      this.code = code;
    }

    @Override
    public long id() {
      return id;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  record Batch(
      long id,
      String name,
      String serverId,
      Item item,
      Person reseller,
      List<BatchCode> codes,
      Supplier<Reply> request)
      implements Choice {
    String staffRoute() {
      return "/api/v1/admin/batches/" + serverId;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** A license's code, or else a voucher. */
  static final class BatchCode implements Choice {
    final Batch batch;
    final int number;
    final String text;
    Holding license;

    /** The order of a voucher that was redeemed. */
    Deal redemption;

    /** For a voucher that was not. */
    boolean revoked;

    BatchCode(Batch batch, int number, String text) {
      this.batch = batch;
      this.number = number;
      this.text = text;
    }

    @Override
    public long id() {
      return batch.id + number;
    }

    @Override
    public String toString() {
      return "code " + number + " of " + batch;
    }
  }
}
