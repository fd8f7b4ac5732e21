package dev.latchkey.server.backoffice.integrity;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import dev.latchkey.server.goods.credits.wallet.CreditLot;
import dev.latchkey.server.goods.credits.wallet.Hold;
import dev.latchkey.server.goods.credits.wallet.LedgerEntry;
import dev.latchkey.server.goods.credits.wallet.Wallet;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.Clock;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** A wallet equals its ledger and its lots, and keeps nothing that was not paid for. */
final class WalletChecks {
  private final MongoCollection<LedgerEntry> ledger;
  private final RecordLoader records;
  private final Clock clock;

  WalletChecks(MongoDatabase database, RecordLoader records, Clock clock) {
    this.ledger = database.getCollection("ledger", LedgerEntry.class);
    this.records = records;
    this.clock = clock;
  }

  IntegrityRule<Wallet> rule() {
    return new IntegrityRule<>("wallets", Wallet.class, Wallet::id, this::examine);
  }

  private void examine(List<Wallet> batch, BiConsumer<Wallet, Violation> found) {
    Map<OrderNo, Order> paid =
        records.paid(
            batch.stream()
                .flatMap(wallet -> wallet.lots().stream())
                .flatMap(lot -> Stream.ofNullable(lot.order())));
    for (Wallet wallet : batch) {
      LongSummaryStatistics amounts = amountsOf(wallet);
      if (amounts.getSum() != wallet.balance() || amounts.getCount() != wallet.entries()) {
        found.accept(wallet, Violation.of(Violation.Kind.LEDGER_DIFFERS, wallet.id()));
      }
      if (!equalsItsLots(wallet)) {
        found.accept(wallet, Violation.of(Violation.Kind.LOTS_DIFFER, wallet.id()));
      }
      for (CreditLot lot : wallet.lots()) {
        OrderNo no = lot.order();
        if (no == null) {
          continue;
        }
        Order order = paid.get(no);
        if (order == null) {
          found.accept(wallet, Violation.of(Violation.Kind.NOT_PAID_FOR, no, wallet.id()));
        } else if (!OrderChecks.isUnderWay(order) && isDueBack(lot, order)) {
          found.accept(wallet, Violation.of(Violation.Kind.NOT_TAKEN_BACK, no, wallet.id()));
        }
      }
    }
  }

  /** Of the entries up to the wallet's version that was read. The ledger may have later ones. */
  private LongSummaryStatistics amountsOf(Wallet wallet) {
    LongSummaryStatistics amounts =
        wallet.pending().stream().mapToLong(LedgerEntry::amount).summaryStatistics();
    ledger
        .find(
            Filters.and(
                Filters.eq("account", wallet.account()),
                Filters.eq("unit", wallet.unit()),
                Filters.lte("number", wallet.entries() - wallet.pending().size())))
        .batchSize(1_000)
        .forEach(entry -> amounts.accept(entry.amount()));
    return amounts;
  }

  private static boolean equalsItsLots(Wallet wallet) {
    long held =
        wallet.holds().stream()
            .flatMap(hold -> hold.parts().stream())
            .mapToLong(Hold.Part::amount)
            .sum();
    return wallet.balance() == wallet.available() + held
        && wallet.lots().stream().allMatch(lot -> lot.remaining() >= 0);
  }

  /** What was spent stays spent, and a lot that has lapsed goes when its wallet is next used. */
  private boolean isDueBack(CreditLot lot, Order order) {
    if (lot.kind() == CreditLot.Kind.FREE
        || lot.remaining() == 0
        || lot.hasLapsed(clock.instant())) {
      return false;
    }
    return order.refundedAt() != null
        || (lot.kind() == CreditLot.Kind.PURCHASED
            && order.balance().refundedOfPrice() > 0
            && lot.refunded(order.balance().refundedOfPrice(), order.price().minorUnits()).owed()
                > 0);
  }
}
