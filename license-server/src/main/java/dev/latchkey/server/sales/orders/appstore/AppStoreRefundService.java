package dev.latchkey.server.sales.orders.appstore;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.model.NoticeOutcome;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Verdict;
import dev.latchkey.server.sales.orders.refunds.ReportedRefundService;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.GatewayId;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** The App Store's refunds. Each is kept, since a receipt from before its refund stays genuine. */
@Singleton
public final class AppStoreRefundService {
  static final int ALL = 100_000;

  private final MongoCollection<Share> shares;
  private final OrderRepository orders;
  private final ReportedRefundService refunds;

  /**
   * How much of a sale has gone back, and when if it is restorable. Its order may not exist yet.
   */
  public record Share(
      @BsonId OrderNo order, int thousandthsOfPercent, Instant asOf, @Nullable Instant revokedAt) {}

  AppStoreRefundService(Database database, OrderRepository orders, ReportedRefundService refunds) {
    this.shares = database.collection("store_refunds", Share.class);
    this.orders = orders;
    this.refunds = refunds;
  }

  public NoticeOutcome report(GatewayId appStore, GatewayEvent.AppStoreRefund report) {
    GatewayEvent.Restorable dates = report.restorable();
    OrderNo no = OrderNo.ofCharge(appStore, numberOf(appStore, report.tradeNo(), dates));
    Instant revokedAt = dates == null ? null : dates.revokedAt();
    Share share =
        new Share(
            no,
            Math.min(ALL, Math.max(0, report.thousandthsOfPercent())),
            report.asOf(),
            revokedAt);
    if (!Database.tryInsert(shares, share)) {
      Bson update =
          Updates.combine(
              Updates.set("thousandthsOfPercent", share.thousandthsOfPercent()),
              Updates.set("asOf", share.asOf()));
      // A reversal keeps the date, which still marks off any purchase that was made since.
      shares.updateOne(
          Filters.and(Filters.eq("_id", no), Filters.lt("asOf", share.asOf())),
          revokedAt == null
              ? update
              : Updates.combine(update, Updates.set("revokedAt", revokedAt)));
    }
    String fact = report.tradeNo() + " " + share.thousandthsOfPercent();
    return orders
        .find(no)
        .map(order -> new NoticeOutcome(apply(order), no, fact))
        .orElse(
            new NoticeOutcome(
                share.thousandthsOfPercent() > 0 ? Verdict.REFUNDED : Verdict.IGNORED, null, fact));
  }

  /**
   * The trade number that a sale is kept under. A restorable one that was paid after its number's
   * refund is a new purchase, and gets "-2", "-3" and so on.
   */
  String numberOf(GatewayId appStore, String tradeNo, GatewayEvent.@Nullable Restorable dates) {
    if (dates == null) {
      return tradeNo;
    }
    String number = tradeNo;
    for (int next = 2; ; next++) {
      String following = tradeNo + "-" + next;
      Share share = Database.byId(shares, OrderNo.ofCharge(appStore, number)).orElse(null);
      if (share == null
          || !cameAfter(share, dates)
          || (share.thousandthsOfPercent() < ALL
              && orders.find(OrderNo.ofCharge(appStore, following)).isEmpty())) {
        return number;
      }
      number = following;
    }
  }

  /** A restore of a refunded sale may be dated later, but names the same refund. */
  private static boolean cameAfter(Share share, GatewayEvent.Restorable dates) {
    Instant refunded = share.revokedAt();
    return refunded != null
        && dates.paidAt().isAfter(refunded)
        && (dates.revokedAt() == null || dates.revokedAt().isAfter(refunded));
  }

  int shareOf(OrderNo no) {
    return Database.byId(shares, no).map(Share::thousandthsOfPercent).orElse(0);
  }

  /** Takes back what the App Store has refunded of this order, if anything. */
  Verdict apply(Order order) {
    int share = shareOf(order.no());
    if (share == 0) {
      return order.refunds().isEmpty() ? Verdict.IGNORED : Verdict.REFUND_REVERSED;
    }
    long amount =
        BigDecimal.valueOf(order.price().minorUnits())
            .multiply(BigDecimal.valueOf(share))
            .divide(BigDecimal.valueOf(ALL), 0, RoundingMode.CEILING)
            .longValueExact();
    return refunds.record(
        order.no(),
        new GatewayEvent.Refunded(
            null,
            order.payments().get(0).tradeNo(),
            null,
            new Money(amount, order.price().currency())));
  }
}
