package dev.latchkey.server.model;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What has happened in one sequence, as those who took part know it. Money is in whole yuan. */
final class Facts {
  static final int PRICE = 10;
  static final int SEATS = 2;
  static final int PACK_CREDITS = 100;
  static final int ALLOWANCE = 1_000;

  final List<Purchase> purchases = new ArrayList<>();
  final List<License> licenses = new ArrayList<>();
  final List<Session> sessions = new ArrayList<>();
  final List<OfflineFile> offlineFiles = new ArrayList<>();
  final List<ReplacementLink> links = new ArrayList<>();
  final List<Person> codesMailed = new ArrayList<>();
  final Map<String, Code> codes = new LinkedHashMap<>();

  Stream<Payment> payments() {
    return purchases.stream().flatMap(purchase -> purchase.payments.stream());
  }

  Stream<Purchase> delivered(Kind kind) {
    return purchases.stream().filter(purchase -> purchase.delivered && purchase.kind == kind);
  }

  Optional<License> license(String serverId) {
    return licenses.stream().filter(license -> license.serverId.equals(serverId)).findFirst();
  }

  /** For the holder of a device's token: everything that led to its account follows. */
  void merge(Nameless from, Account into) {
    purchases.stream().filter(each -> each.account == from).forEach(each -> each.account = into);
    licenses.stream()
        .filter(each -> each.subscriber == from)
        .forEach(each -> each.subscriber = into);
    licenses.stream().filter(each -> each.account == from).forEach(each -> each.account = into);
    sessions.stream().filter(each -> each.own == from).forEach(each -> each.ended = true);
  }

  /** By way of a license: the credits move, and no other code, session or order follows them. */
  void merge(Nameless from, Account into, License by) {
    for (License other : licenses) {
      if (other != by && other.account == from) {
        endSessionsOf(other);
        other.account = new Nameless();
      }
    }
    purchases.stream().filter(each -> each.account == from).forEach(each -> each.lapsed = true);
    merge(from, into);
  }

  void endSessionsOf(License license) {
    sessions.stream()
        .filter(each -> each.isSeat() && each.code.license == license)
        .forEach(each -> each.ended = true);
  }

  /** Something that a step can choose. Its id is the same in every replay. */
  interface Choice {
    long id();
  }

  /** What credits can belong to. */
  sealed interface Account permits Person, Nameless {}

  /** The account of a license or of an anonymous device. */
  static final class Nameless implements Account {}

  /** Each has a mailbox and one computer. Any of them can be a stranger or a colleague. */
  enum Person implements Account, Choice {
    Olive,
    Sam,
    Cole;

    @Override
    public long id() {
      return name().hashCode();
    }
  }

  enum Kind implements Choice {
    license,
    plan,
    pack;

    @Override
    public long id() {
      return name().hashCode();
    }
  }

  /** One wish to buy one thing, however often it is submitted and paid. */
  static final class Purchase implements Choice {
    final long id;
    final String name;
    final Person buyer;
    final Kind kind;
    final List<Payment> payments = new ArrayList<>();

    /** Whose address was typed. */
    Person address;

    /** Whom it was bought for. */
    Account account;

    /** Null unless the buyer was signed in. */
    Session session;

    /** The secret of the browser, if the shop's form was used. */
    String browser;

    /** The idempotency key, if the API was used. */
    String key;

    String orderNo;
    String token;
    boolean delivered;

    /** Staff have refunded some of it, or tried to. */
    boolean refundTried;

    /** Staff have corrected its address, so the ledgers of two accounts may name it. */
    boolean moved;

    /** Its account was merged into one that its buyer has proved nothing about. */
    boolean lapsed;

    /** The number that staff typed, perhaps empty, while only their word says that it is paid. */
    String entry;

    /** The purchase whose withdrawn entry this one takes over from; usually null. */
    Purchase follows;

    License license;

    /** The part of the price that was never given back. */
    int kept = PRICE;

    /** The most that people with a right to its credits can have spent of them. */
    int spentAtMost;

    Purchase(long id, int number, Person buyer, Kind kind) {
      this.id = id;
      this.name = "order " + number;
      this.buyer = buyer;
      this.kind = kind;
    }

    /** Whether the buyer was signed in as the owner of the account, and has remained that. */
    boolean isProved() {
      return session != null && !session.isSeat() && !lapsed;
    }

    /** The number that the buyer's token goes with. */
    String placedAs() {
      return follows == null ? orderNo : follows.placedAs();
    }

    String staffRoute() {
      return "/api/v1/admin/orders/" + orderNo;
    }

    Stream<Payment> paid() {
      return payments.stream().filter(payment -> payment.state != Payment.State.OPEN);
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

  /** One of a purchase's pages at the gateway. */
  static final class Payment implements Choice {
    enum State {
      OPEN,
      PAID,
      REPORTED
    }

    final long id;
    final String reference;
    final String tradeNo;
    Purchase purchase;
    State state = State.OPEN;

    Payment(long id, Purchase purchase, String reference, String tradeNo) {
      this.id = id;
      this.purchase = purchase;
      this.reference = reference;
      this.tradeNo = tradeNo;
    }

    @Override
    public long id() {
      return id;
    }

    @Override
    public String toString() {
      return purchase + (purchase.payments.indexOf(this) == 0 ? "" : " (second way)");
    }
  }

  /** A license or a subscription, through all of its codes. */
  static final class License implements Choice {
    final String serverId;
    final Purchase first;
    final List<Purchase> purchases = new ArrayList<>();
    final Set<Person> seated = EnumSet.noneOf(Person.class);
    Person address;
    Code code;
    boolean revoked;

    /** Whether its present code was shown to a buyer who had proved nothing. */
    boolean shownToAStranger;

    /** What its code signs in to. */
    Account account = new Nameless();

    /** For a plan, whose it is. */
    Account subscriber;

    License(String serverId, Purchase first) {
      this.serverId = serverId;
      this.first = first;
      this.address =
          first.kind == Kind.plan && first.account instanceof Person owner ? owner : first.address;
      this.subscriber = first.account;
      purchases.add(first);
    }

    String staffRoute() {
      return "/api/v1/admin/licenses/" + serverId;
    }

    long paidPeriods() {
      return purchases.stream().filter(purchase -> purchase.kept > 0).count();
    }

    boolean isLive() {
      return !revoked && paidPeriods() > 0;
    }

    @Override
    public long id() {
      return first.id;
    }

    @Override
    public String toString() {
      return "the " + first.kind + " of " + first;
    }
  }

  /** An activation code, and everyone who has come by it. */
  record Code(long id, String name, String text, License license, Set<Person> knownTo)
      implements Choice {
    boolean isLive() {
      return license.isLive() && license.code.text.equals(text);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** From a mail to the owner of the code. */
  record ReplacementLink(long id, Person owner, Code code, String token) implements Choice {}

  /** A request to deactivate that has been submitted once. */
  record OfflineFile(long id, Person holder, Code code, String text) implements Choice {}

  /** Someone who is signed in by mail, with a seat, or as an anonymous device. */
  static final class Session implements Choice {
    final long id;
    final Person holder;

    /** One of these two is null. */
    final Account own;

    final Code code;

    String token;
    String accountId;
    boolean ended;

    Session(long id, Person holder, Account own, Code code) {
      this.id = id;
      this.holder = holder;
      this.own = own;
      this.code = code;
    }

    Account account() {
      return isSeat() ? code.license.account : own;
    }

    boolean isSeat() {
      return code != null;
    }

    boolean isByMail() {
      return own == holder;
    }

    boolean isLive() {
      return !ended && (!isSeat() || (code.isLive() && code.license.seated.contains(holder)));
    }

    @Override
    public long id() {
      return id;
    }

    @Override
    public String toString() {
      return "%s (signed in %s)"
          .formatted(holder, isSeat() ? "with " + code : isByMail() ? "by mail" : "anonymously");
    }
  }
}
